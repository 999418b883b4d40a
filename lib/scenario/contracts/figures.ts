// The figures that a household's contract is made of. Each is as a household pays it, so with VAT.

/** `price` is money for a kWh, `yearly` money for a year, and `peak` money for a kW and a year. */
export type FigureUnit = "price" | "yearly" | "peak" | "kW" | "factor" | "fraction";

export const FIGURES = {
  supply: {label: "Supply", unit: "price"},
  supplyNight: {label: "Supply at night", unit: "price"},
  marketFactor: {label: "Multiple of the market price", unit: "factor"},
  vat: {label: "VAT on the market price", unit: "fraction"},
  markUp: {label: "Mark-up on the market price", unit: "price"},
  eveningSurcharge: {label: "Surcharge in the evening", unit: "price"},
  cap: {label: "Highest price", unit: "price"},
  energyTax: {label: "Energy tax", unit: "price"},
  levies: {label: "Levies", unit: "price"},
  network: {label: "Network charge", unit: "price"},
  networkNight: {label: "Network charge at night", unit: "price"},
  networkEvening: {label: "Network charge in the evening", unit: "price"},
  feedIn: {label: "Payment for export", unit: "price"},
  exportCharge: {label: "Charge on export", unit: "price"},
  peak: {label: "Peak charge", unit: "peak"},
  peakFloorKw: {label: "Lowest peak that is charged", unit: "kW"},
  standing: {label: "Standing charge", unit: "yearly"},
  networkStanding: {label: "Network and meter", unit: "yearly"},
  rebate: {label: "Rebate", unit: "yearly"}
} as const satisfies Record<string, {label: string; unit: FigureUnit}>;

/** The name of one of a contract's figures. */
export type FigureKey = keyof typeof FIGURES;
