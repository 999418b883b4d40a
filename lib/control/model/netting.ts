import {ownRefund} from "../../components/netting.js";
import type {Term} from "../../solvers/program.js";
import type {Assembly, Part} from "./assembly.js";
import {evenVisitorsKw} from "./car-park.js";
import type {NettingOutlook} from "./problem.js";

/** An account with its flows so far. */
type Tally = NettingOutlook["accounts"][number] & {
  /** Import less export, in kWh. */
  readonly terms: Term[];
  /** What it would come to if the stores only fed their trips. */
  likelyKwh: number;
  mostImportKwh: number;
  mostExportKwh: number;
};

/**
 * Net metering. Every export is first paid its account's refund, and what is left over at the end of the year pays
 * it back. What is left in one account may then cancel what is left in another.
 */
export const netMetering: Part = {
  covers: ["netMetering"],
  isOn: ({tariff}) => Boolean(tariff?.netMetering),
  open(assembly) {
    const {outlook, hours, goal} = assembly.problem;
    if (goal.costs.bill === 0) return {};
    const years = outlook.nettingYears!;
    const tallies = years.map(({accounts}) =>
      accounts.map((account): Tally => {
        const {outsideKwh} = account;
        const [mostImportKwh, mostExportKwh] = [Math.max(0, outsideKwh), Math.max(0, -outsideKwh)];
        return {...account, terms: [], likelyKwh: outsideKwh, mostImportKwh, mostExportKwh};
      })
    );
    const visitorsKw = outlook.visits && evenVisitorsKw(outlook, hours);
    let year = 0;
    return {
      addFlows({index, bought, sold}) {
        while (index >= years[year].to) year++;
        const tripsKw = outlook.stores.reduce((kwh, {tripKwh}) => kwh + tripKwh[index], 0) / hours;
        // Cars are taken to charge in the cheapest account.
        const cheapest = tallies[year].reduce((best, tally) => (tally.buy < best.buy ? tally : best));
        cheapest.likelyKwh += hours * (tripsKw + (visitorsKw?.[index] ?? 0));
        for (const tally of tallies[year]) {
          const kwhPerKw = hours * (tally.share?.[index] ?? 1);
          if (kwhPerKw === 0) continue;
          tally.likelyKwh += kwhPerKw * (outlook.loadKw[index] - outlook.pvKw[index]);
          if (bought !== undefined) {
            tally.terms.push([bought, kwhPerKw]);
            tally.mostImportKwh += kwhPerKw * assembly.upper[bought];
          }
          if (sold !== undefined) {
            tally.terms.push([sold, -kwhPerKw]);
            tally.mostExportKwh += kwhPerKw * assembly.upper[sold];
            assembly.pay("bill", sold, -kwhPerKw * ownRefund(tally));
          }
        }
      },
      close: () => tallies.forEach((accounts) => addSettlement(assembly, accounts))
    };
  }
};

/**
 * Splits each account's balance into what stays and what cancels against another account. An account ends as a net
 * importer or a net exporter, and it would pay to be both: to cancel dear imports elsewhere with exports that its own
 * cheap imports must take first. That is a fork.
 */
function addSettlement(assembly: Assembly, tallies: readonly Tally[]): void {
  const dearestBuy = Math.max(...tallies.map(({buy}) => buy));
  const lowestSell = Math.min(...tallies.map(({sell}) => sell));
  const mayCross = tallies.length > 1;
  const crossing: Term[] = [];
  for (const tally of tallies) {
    const {buy, sell, mostImportKwh, mostExportKwh} = tally;
    const isFlipped = buy < dearestBuy || sell > lowestSell ? assembly.fork() : undefined;
    const imports = isFlipped === undefined ? undefined : tally.likelyKwh >= 0 !== isFlipped;
    const [keptImport, keptExport] = [assembly.variable(0, mostImportKwh), assembly.variable(0, mostExportKwh)];
    const crossImport = assembly.variable(0, mayCross && imports !== false ? mostImportKwh : 0);
    const crossExport = assembly.variable(0, mayCross && imports !== true ? mostExportKwh : 0);
    // A balance on the wrong side of its branch is priced so that it cannot be cheaper than it really is.
    assembly.pay("bill", keptImport, imports === false ? dearestBuy - buy : 0);
    assembly.pay("bill", keptExport, ownRefund(tally) + (imports === true ? sell - lowestSell : 0));
    assembly.pay("bill", crossImport, -buy);
    assembly.pay("bill", crossExport, ownRefund(tally) + sell);
    assembly.plus(keptImport, -1).plus(crossImport, -1).plus(keptExport).plus(crossExport);
    assembly.equation(-tally.outsideKwh, tally.terms);
    crossing.push([crossImport, 1], [crossExport, -1]);
  }
  if (mayCross) assembly.equation(0, crossing);
}
