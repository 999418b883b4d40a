/** Something that is bought once and kept up. */
export interface Asset {
  readonly investmentEur: number;
  readonly years: number;
  /** Yearly operation and maintenance, as a share of the investment. */
  readonly upkeepShare: number;
}

/**
 * The share of an investment that repays it, with interest, in equal yearly sums. Source: equation 2.26 of Kota (2021).
 *
 * @example annuity(0.02, 25); // 0.05122
 */
export function annuity(rate: number, years: number): number {
  return rate === 0 ? 1 / years : rate / (1 - (1 + rate) ** -years);
}

/** Capital and upkeep for one year. Source: equations 2.24 to 2.27. */
export function yearlyCostEur({investmentEur, years, upkeepShare}: Asset, rate: number): number {
  return investmentEur * (annuity(rate, years) + upkeepShare);
}

/** Years until savings have repaid an investment, without interest; Infinity if they never do. */
export function paybackYears(investmentEur: number, yearlySavingEur: number): number {
  return yearlySavingEur > 0 ? investmentEur / yearlySavingEur : Infinity;
}
