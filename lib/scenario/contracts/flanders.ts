import {assumed, published, type Change, type Figures, type Preset} from "./preset.js";

const REGION = {
  region: "flanders",
  currency: "EUR",
  timeZone: "Europe/Brussels",
  market: {model: "dutch2023", scale: 1}
} as const;

const NOTES = [
  "The preset is for a digital meter. Each month pays a twelfth of the yearly peak charge on its own highest quarter hour; a real bill spreads that over the next twelve months.",
  "The legal maximum of the network charges, which protects homes that use very little, is left out."
];

const FEED_IN = assumed(0.04, "a round figure for what solar power fetches on the market");

const termsWith = (figures: Figures): Change[] => [
  {
    from: "2026-08-01",
    what: "Each month's highest quarter hour is charged, and export cancels nothing.",
    figures: {
      ...figures,
      energyTax: published(0.04876, "federal excise from 1 August 2026"),
      levies: assumed(0.01554, "green power and cogeneration certificates, as EnergyVision charges them in 2026"),
      network: assumed(0.0535, "Fluvius Antwerpen in 2026; other areas differ"),
      peak: published(56.5934, "Vlaamse Nutsregulator, mean for 2026: €53.39 before 6% VAT"),
      peakFloorKw: published(2.5, "Vlaamse Nutsregulator"),
      standing: assumed(60, "a round figure"),
      networkStanding: published(18.92, "Fluvius, data management in 2026")
    }
  }
];

export const FLANDERS = {
  "flanders-fixed": {
    ...REGION,
    name: "Flanders, fixed price",
    kind: "fixed",
    changes: termsWith({supply: assumed(0.14, "a round figure"), feedIn: FEED_IN}),
    notes: NOTES
  },
  "flanders-day-night": {
    ...REGION,
    name: "Flanders, day and night prices",
    kind: "day-night",
    changes: termsWith({
      supply: assumed(0.15, "a cent above the fixed price"),
      supplyNight: assumed(0.13, "a cent below the fixed price"),
      feedIn: FEED_IN
    }),
    night: [
      {from: "22:00", to: "07:00"},
      {days: ["sat", "sun"], from: "00:00", to: "24:00"}
    ],
    notes: [...NOTES, "The night price holds from 22:00 to 07:00 and at weekends. Some towns keep 21:00 to 06:00."]
  },
  "flanders-dynamic": {
    ...REGION,
    name: "Flanders, dynamic prices",
    kind: "dynamic",
    changes: termsWith({
      vat: published(0.06, "federal rate on electricity for homes"),
      markUp: assumed(0.015, "a round figure"),
      exportCharge: assumed(0.015, "as much as the mark-up")
    }),
    notes: [...NOTES, "Export earns the market price without VAT, and costs money while that is negative."]
  }
} satisfies Record<string, Preset>;
