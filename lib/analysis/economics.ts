import {z} from "zod";
import {argumentCheck} from "../validation/arguments.js";

const interest = z.number().gt(-1);
const lifetime = z.custom<number>((years) => typeof years === "number" && years > 0, "a number above 0");
const amount = z.number().min(0);

const checkAnnuity = argumentCheck("annuity", {rate: interest, years: lifetime});
const checkYearlyCost = argumentCheck("yearlyCostEur", {
  asset: z.object({investmentEur: amount, years: lifetime, upkeepShare: amount}),
  rate: interest
});
const checkPayback = argumentCheck("paybackYears", {investmentEur: amount, yearlySavingEur: z.number()});

/** Something that is bought once and kept up. */
export interface Asset {
  /** Its price, in EUR. */
  readonly investmentEur: number;
  /** How many years it lasts. */
  readonly years: number;
  /** Yearly operation and maintenance, as a share of the investment. */
  readonly upkeepShare: number;
}

/**
 * The share of an investment that repays it, with interest, in equal yearly sums. Source: equation 2.26 of Kota (2021).
 *
 * @param rate The interest for a year, as a fraction.
 * @param years How many years the repayment takes.
 * @example annuity(0.02, 25); // 0.05122
 */
export function annuity(rate: number, years: number): number {
  checkAnnuity({rate, years});
  return rate === 0 ? 1 / years : rate / (1 - (1 + rate) ** -years);
}

/**
 * Capital and upkeep for one year, in EUR. Source: equations 2.24 to 2.27 of Kota (2021).
 *
 * @param rate The interest for a year, as a fraction.
 * @example yearlyCostEur({investmentEur: 5000, years: 10, upkeepShare: 0.01}, 0); // 550
 */
export function yearlyCostEur(asset: Asset, rate: number): number {
  const {investmentEur, years, upkeepShare} = checkYearlyCost({asset, rate}).asset;
  return investmentEur * (annuity(rate, years) + upkeepShare);
}

/**
 * Years until savings have repaid an investment, without interest; Infinity if they never do.
 *
 * @example paybackYears(5000, 400); // 12.5
 */
export function paybackYears(investmentEur: number, yearlySavingEur: number): number {
  checkPayback({investmentEur, yearlySavingEur});
  return yearlySavingEur > 0 ? investmentEur / yearlySavingEur : Infinity;
}
