import {assumed, published, type Change, type Figures, type Preset} from "./preset.js";

const REGION = {
  region: "nl",
  currency: "EUR",
  timeZone: "Europe/Amsterdam",
  market: {model: "dutch2023", scale: 1}
} as const;

const NOTES = ["The energy tax is that on the first 10,000 kWh of a year, and keeps its 2026 rate in later years."];

const TAX_AND_NETWORK: Figures = {
  energyTax: published(0.11085, "Belastingdienst, rate for 2026"),
  networkStanding: assumed(480, "Liander, Enexis and Stedin asked €471 to €492 of a home in 2025"),
  rebate: published(628.96, "Belastingdienst, reduction of the energy tax for 2026: €519.80 before VAT")
};

const END_OF_NETTING = {
  from: "2027-01-01",
  what: "Net metering ends: export no longer cancels import.",
  netting: "nothing"
} as const;

const withFixedPrices = (supply: Figures): Change[] => [
  {
    from: "2026-01-01",
    what: "Over a year, export cancels import.",
    netting: "price",
    figures: {
      ...supply,
      ...TAX_AND_NETWORK,
      feedIn: assumed(0.125, "a cent more than the charge on export, for what is left after netting"),
      exportCharge: assumed(0.115, "Eneco's charge from June 2024, as listed by the Consumentenbond"),
      standing: assumed(90, "suppliers ask €5 to €15 a month")
    }
  },
  {
    ...END_OF_NETTING,
    figures: {
      feedIn: assumed(0.06, "just over half the supply price before VAT, which is the legal least until 2030"),
      exportCharge: assumed(0.05, "it leaves 1 cent, the median net price on offer in 2026")
    }
  }
];

export const NETHERLANDS = {
  "nl-fixed": {
    ...REGION,
    name: "Netherlands, fixed price",
    kind: "fixed",
    changes: withFixedPrices({supply: assumed(0.14, "a round figure, which makes 25 cents with the tax")}),
    notes: NOTES
  },
  "nl-day-night": {
    ...REGION,
    name: "Netherlands, day and night prices",
    kind: "day-night",
    changes: withFixedPrices({
      supply: assumed(0.145, "half a cent above the fixed price"),
      supplyNight: assumed(0.135, "half a cent below the fixed price")
    }),
    night: [
      {from: "23:00", to: "07:00"},
      {days: ["sat", "sun"], from: "00:00", to: "24:00"}
    ],
    notes: [
      ...NOTES,
      "The night price holds from 23:00 to 07:00 and at weekends. Public holidays count as working days."
    ]
  },
  "nl-dynamic": {
    ...REGION,
    name: "Netherlands, dynamic prices",
    kind: "dynamic",
    changes: [
      {
        from: "2026-01-01",
        what: "Over a year, export cancels the energy tax on import.",
        netting: "tax",
        figures: {
          vat: published(0.21, "Belastingdienst"),
          markUp: assumed(0.02, "Zonneplan's mark-up in 2025"),
          ...TAX_AND_NETWORK,
          exportCharge: assumed(0.02, "as much as the mark-up; some suppliers ask nothing"),
          standing: assumed(75, "Zonneplan's charge in 2025")
        }
      },
      {...END_OF_NETTING, figures: {}}
    ],
    notes: [...NOTES, "Export earns the market price without VAT, and costs money while that is negative."]
  }
} satisfies Record<string, Preset>;
