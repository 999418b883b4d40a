import {assumed, published, type Change, type FeedInLaw, type Figures, type Preset} from "./preset.js";

const EEG = "EEG 2023, §§ 48 and 49, for the surplus of up to 10 kWp";

const FEED_IN_LAW: FeedInLaw = {
  rates: [
    {since: "2022-07-30", rate: published(0.082, EEG)},
    {since: "2024-02-01", rate: published(0.0811, EEG)},
    {since: "2024-08-01", rate: published(0.0803, EEG)},
    {since: "2025-02-01", rate: published(0.0794, EEG)},
    {since: "2025-08-01", rate: published(0.0786, EEG)},
    {since: "2026-02-01", rate: published(0.0778, EEG)},
    {since: "2026-08-01", rate: published(0.077, EEG)},
    {since: "2027-02-01", rate: assumed(0.077, "the last rate that is known")}
  ],
  sinceByDefault: "2026-08-01",
  years: 20,
  afterwards: assumed(0.04, "a round figure for what solar power fetches on the market"),
  restrictedSince: "2025-02-25",
  exportShare: 0.6
};

const REGION = {
  region: "de",
  currency: "EUR",
  timeZone: "Europe/Berlin",
  market: {model: "dutch2023", scale: 1},
  feedInLaw: FEED_IN_LAW
} as const;

const NOTES = [
  "A home whose charger, heat pump or battery the network operator may dim to 4.2 kW gets a yearly rebate on any contract (§14a EnWG, module 1). Enter it as the rebate. The dimming itself is left out.",
  "Hours without payment for export are made up after the twenty years. That is left out."
];

const BDEW = "BDEW's mean for 2026";
const SUPPLY = assumed(0.1595, `${BDEW}, 15.4 cents before VAT, less the standing charge over 3,500 kWh`);
const WITH_SMART_METER = assumed(125, "a round figure, with €25 more for the smart meter");

const termsWith = (figures: Figures): Change[] => [
  {
    from: "2026-01-01",
    what: "Export earns the feed-in tariff that held when the panels went into service.",
    figures: {
      levies: assumed(0.0793, `${BDEW}: electricity tax, concession fee and levies`),
      network: assumed(0.0821, `${BDEW}, 9.3 cents before VAT, less the yearly charge over 3,500 kWh`),
      standing: assumed(83, "a round figure: €70 before VAT"),
      networkStanding: assumed(100, "a round figure"),
      rebate: assumed(0, "no device that the network operator may dim"),
      ...figures
    }
  }
];

export const GERMANY = {
  "de-fixed": {
    ...REGION,
    name: "Germany, fixed price",
    kind: "fixed",
    changes: termsWith({supply: SUPPLY}),
    notes: NOTES
  },
  "de-day-night": {
    ...REGION,
    name: "Germany, network charge by time of day",
    kind: "day-night",
    changes: termsWith({
      supply: SUPPLY,
      networkNight: assumed(0.0205, "a quarter of the standard charge; the rules allow 10% to 40%"),
      networkEvening: assumed(0.125, "about one and a half times the standard charge; the rules allow up to twice"),
      networkStanding: WITH_SMART_METER
    }),
    night: [{from: "00:00", to: "06:00"}],
    evening: [{from: "17:00", to: "20:00"}],
    notes: [
      "This is module 3 of §14a EnWG. It needs a smart meter, and a charger, heat pump or battery of over 4.2 kW.",
      "Each network operator sets its own hours, and some apply them in winter only. Here night is 00:00 to 06:00 and evening 17:00 to 20:00, all year.",
      ...NOTES
    ]
  },
  "de-dynamic": {
    ...REGION,
    name: "Germany, dynamic prices",
    kind: "dynamic",
    changes: termsWith({
      vat: published(0.19, "§ 12 UStG"),
      markUp: assumed(0.02, "a round figure"),
      networkStanding: WITH_SMART_METER
    }),
    notes: [
      "It needs a smart meter. The feed-in tariff is paid on all export here, though the law pays it only for solar power.",
      ...NOTES
    ]
  }
} satisfies Record<string, Preset>;
