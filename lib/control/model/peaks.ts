import type {Assembly, Part} from "./assembly.js";

/** A variable that is at least as high as the flows that are put under it. */
class Peak {
  readonly variable: number;

  constructor(
    private readonly assembly: Assembly,
    floorKw: number
  ) {
    this.variable = assembly.variable(floorKw, floorKw);
  }

  addPeakRow(flow: number | undefined): void {
    const {assembly, variable} = this;
    if (flow === undefined || assembly.upper[flow] <= assembly.lower[variable]) return;
    assembly.upper[variable] = Math.max(assembly.upper[variable], assembly.upper[flow]);
    assembly.plus(flow).plus(variable, -1).atMost(0);
  }
}

/** The charge on each month's highest import, or on the tariff's floor if that is higher. */
export const peakCharge: Part = {
  covers: ["peakEurPerKwMonth", "peakFloorKw"],
  isOn: ({tariff}) => Boolean(tariff?.peakEurPerKwMonth),
  open(assembly) {
    const {site, outlook, goal} = assembly.problem;
    if (goal.costs.bill === 0) return {};
    const months = outlook.months!;
    const peaks = months.map(({paidKw}) => new Peak(assembly, Math.max(paidKw, site.tariff!.peakFloorKw ?? 0)));
    for (const [index, {share = 1}] of months.entries())
      assembly.pay("bill", peaks[index].variable, share * site.tariff!.peakEurPerKwMonth!);
    let month = 0;
    return {
      addRows({index, bought}) {
        while (index >= months[month].to) month++;
        peaks[month].addPeakRow(bought);
      }
    };
  }
};

/** The peaks over the whole plan that a goal minimises. */
export const peakGoal: Part = {
  covers: [],
  isOn: () => true,
  open(assembly) {
    const {peaks: directions, peakFloorsKw} = assembly.problem.goal;
    const peaks = directions.map((direction) => new Peak(assembly, peakFloorsKw[direction]));
    assembly.peaks.push(...peaks.map(({variable}) => variable));
    return {
      addRows: ({bought, sold}) =>
        peaks.forEach((peak, index) => peak.addPeakRow(directions[index] === "import" ? bought : sold))
    };
  }
};
