// The costs of the paper's half year, from runs that may cover only some of its days.
import {studentT95} from "../../analysis/estimate.js";
import {total} from "../../series/vectors.js";
import {addAccounts, scaledAccount, type Account} from "./accounts.js";
import {lineOf, type Change} from "./causes.js";
import {MAIN, OTHER_DRAWS, paired, whole} from "./experiments.js";
import {CASES, type Case} from "./parameters.js";

export const PAPER_DAYS = 182;

/** The account of each case over half a year. */
export type HalfYear = Record<Case, Account>;

/** The accounts of a case in a series of runs, one for each period. It is empty if that case was not run. */
export type AccountsOf = (name: string, which: Case) => readonly Account[];

function byCase(accountOf: (which: Case) => Account): HalfYear {
  return Object.fromEntries(CASES.map((which) => [which, accountOf(which)])) as HalfYear;
}

function less(account: Account, other: Account): Account {
  return addAccounts([account, scaledAccount(other, -1)]);
}

/**
 * The half year of the main run, or of a change to it.
 *
 * The uncontrolled case makes no plans, so it is always run on every day. Each other case is that, plus its
 * difference from the uncontrolled case on the main run's days. A change adds what it does to this difference on the
 * paired days, on which the unchanged cases are run too.
 */
export function halfYearOf(accountsOf: AccountsOf, changes: readonly Change[], change?: Change): HalfYear {
  const line = lineOf(change, changes);
  const scaled = (name: string, which: Case): Account => {
    const sum = addAccounts(accountsOf(name, which));
    return scaledAccount(sum, PAPER_DAYS / sum.days);
  };
  const latest = (which: Case): Change | undefined => line.find(({cases}) => cases.includes(which));
  const uncontrolledId = latest("uncontrolled")?.id ?? MAIN;
  const control = (which: Case, name: string, uncontrolledName = name): Account =>
    less(scaled(name, which), scaled(uncontrolledName, "uncontrolled"));
  const uncontrolled = scaled(whole(uncontrolledId), "uncontrolled");
  return byCase((which) => {
    const changed = latest(which);
    if (changed?.isOnAllDays) return addAccounts([uncontrolled, control(which, changed.id, MAIN)]);
    const effect = less(
      control(which, paired(changed?.id ?? MAIN), paired(uncontrolledId)),
      control(which, paired(MAIN))
    );
    return addAccounts([uncontrolled, control(which, MAIN), effect]);
  });
}

/**
 * Half the width of a figure's 95% interval, for what the draws of appliances, clouds, trips and forecasts do to it.
 *
 * Each paired period is run with two sets of draws. Swapping one set for the other moves the figure by an amount
 * whose variance is twice that period's. Periods are taken as independent, and stand for the days between them.
 * Cases that were not run with other draws are held as they are.
 */
export function drawMargin(accountsOf: AccountsOf, halfYear: HalfYear, figureOf: (costs: HalfYear) => number): number {
  const {first, second} = OTHER_DRAWS;
  const periods = accountsOf(second, "uncontrolled");
  const moves = periods.map((_, period) => {
    const swapped = byCase((which) => {
      const other = accountsOf(second, which)[period];
      if (!other) return halfYear[which];
      const own = accountsOf(which === "uncontrolled" ? first : paired(MAIN), which)[period];
      return addAccounts([halfYear[which], less(other, own)]);
    });
    return figureOf(swapped) - figureOf(halfYear);
  });
  const variance = ((total(moves.map((move) => move ** 2)) / 2) * PAPER_DAYS) / addAccounts(periods).days;
  return studentT95(periods.length) * Math.sqrt(variance);
}
