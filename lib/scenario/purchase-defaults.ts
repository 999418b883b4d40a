// What advice assumes where a scenario is silent. docs/advice.md gives the source of each figure.

/** The installed prices, lives and sizes of what a household can buy. */
export const PURCHASE_DEFAULTS = {
  battery: {sizesKwh: [2.5, 5, 7.5, 10, 15], fixedEur: 1500, eurPerKwh: 550, years: 15, fadePerYear: 0.025},
  pv: {sizesKwp: [2, 4, 6, 8], fixedEur: 1000, eurPerKwp: 750, upkeepEurPerKwp: 10, years: 25, fadePerYear: 0.005}
} as const;

/** The interest for a year, above inflation. */
export const INTEREST_RATE = 0.03;
