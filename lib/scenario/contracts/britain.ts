import {assumed, published, type Change, type Figures, type Preset} from "./preset.js";

const REGION = {
  region: "gb",
  currency: "GBP",
  timeZone: "Europe/London",
  // A euro was worth about £0.87 in the year of these prices.
  market: {model: "dutch2023", scale: 0.87}
} as const;

const NOTES = ["Prices differ by region and change every quarter. Other suppliers pay far less for export."];

const PRICE_CAP = "Ofgem's price cap for April to June 2026, mean for direct debit";
const AGILE = "Octopus Energy, “Agile pricing explained”";

const termsWith = (figures: Figures): Change[] => [
  {
    from: "2026-04-01",
    what: "Export earns a fixed price, and cancels nothing.",
    figures: {
      ...figures,
      feedIn: published(0.12, "Outgoing Octopus, from 1 March 2026"),
      standing: published(208.8165, `${PRICE_CAP}: 57.21p a day`)
    }
  }
];

export const BRITAIN = {
  "gb-fixed": {
    ...REGION,
    name: "Great Britain, single rate",
    kind: "fixed",
    changes: termsWith({supply: published(0.2467, PRICE_CAP)}),
    notes: NOTES
  },
  "gb-day-night": {
    ...REGION,
    name: "Great Britain, Economy 7",
    kind: "day-night",
    changes: termsWith({
      supply: assumed(0.3, "a round figure above the single rate"),
      supplyNight: assumed(0.14, "a round figure below the single rate")
    }),
    night: [{from: "00:30", to: "07:30"}],
    notes: [...NOTES, "The night price holds from 00:30 to 07:30. Many meters keep to winter time all year."]
  },
  "gb-dynamic": {
    ...REGION,
    name: "Great Britain, Octopus Agile",
    kind: "dynamic",
    changes: termsWith({
      marketFactor: published(2.2, `${AGILE}; regions have 2.0 to 2.4`),
      vat: published(0.05, "HM Revenue and Customs"),
      markUp: published(-0.035, "the reduction from 1 April 2026, as reported by energy-stats.uk"),
      eveningSurcharge: published(0.126, `${AGILE}: 12p before VAT`),
      cap: published(1, "Agile's cap of 100p")
    }),
    evening: [{from: "16:00", to: "19:00"}],
    notes: [
      ...NOTES,
      "The surcharge holds from 16:00 to 19:00. A file of market prices must be in pounds. Modelled prices swing as Dutch ones do, and so may overstate what steering saves."
    ]
  }
} satisfies Record<string, Preset>;
