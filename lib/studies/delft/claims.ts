import {judgeFor, type JudgedClaim} from "../../analysis/claims.js";
import {decimal, euro, percent} from "../../analysis/figures.js";
import {total} from "../../series/vectors.js";
import type {Account} from "./accounts.js";
import {CASES, type Case, type Parameters} from "./parameters.js";

/** One experiment, added over its periods. */
export interface Outcome extends Account {
  readonly experiment: string;
  readonly setting: number | null;
  readonly case: Case;
}

/** The paper's half year. A shorter run is scaled to it. */
const PAPER_DAYS = 182;

export const COSTS = {
  gridEur: "grid",
  pvEur: "PV",
  batteryEur: "battery wear",
  carEur: "car wear",
  reserveEur: "reserve",
  totalEur: "total"
} as const;
type Cost = keyof typeof COSTS;

/** Table 3 of the paper, in the order of the costs above. */
export const TABLE_3: Record<Case, number[]> = {
  uncontrolled: [679.5, 169.14, 0, 10.38, 0, 859.01],
  predictive: [-247.27, 169.14, 64.61, 91.88, -66.74, 11.76],
  "plan-only": [-163.09, 169.14, 64.34, 91.7, -66.74, 95.24],
  "no-v2g": [93.4, 169.14, 65.68, 16.94, -66.83, 278.3],
  "no-reserve": [-230.74, 169.14, 65.54, 98.367, 0, 102.3]
};

/** Grid and total get a tenth of the uncontrolled total, PV a tenth of itself, and wear a quarter of itself. */
function toleranceOf(cost: Cost, published: number): number {
  return cost === "gridEur" || cost === "totalEur" ? 86 : Math.abs(published) * (cost === "pvEur" ? 0.1 : 0.25);
}

/** The amount of one cost in a case of an experiment, for half a year. */
type Eur = (which: Case, cost?: keyof Account, experiment?: string) => number;

const judged = judgeFor("delft");

export function claimsOf(
  parameters: Parameters,
  runs: readonly Outcome[],
  power: readonly {store: string; upToKw: number; share: number}[]
): JudgedClaim[] {
  const eur: Eur = (which, cost = "totalEur", experiment = "main") => {
    const run = runs.find((row) => row.experiment === experiment && row.case === which)!;
    return (run[cost] * PAPER_DAYS) / run.days;
  };
  const above = (store: string): number =>
    total(power.filter((bin) => bin.store === store && bin.upToKw > 6).map(({share}) => share));
  return [
    ...headlines(parameters, eur),
    judged(["above-6-kw", "§6", "Share of the time that a store runs above 6 kW", 0.0344, 0.02, "fraction"], {
      computed: (above("Battery") + above("Car")) / 2,
      evidence: `It is ${percent(above("Battery"))} for the battery and ${percent(above("Car"))} for the car; we take their mean.`
    }),
    ...CASES.flatMap((which) => tableRow(eur, which))
  ];
}

function headlines({battery, batteryEurPerKwh}: Parameters, eur: Eur): JudgedClaim[] {
  const gain = (from: Case, experiment?: string): number =>
    eur(from, "totalEur", experiment) - eur("predictive", "totalEur", experiment);
  const share = (from: Case, experiment?: string): number =>
    gain(from, experiment) / eur("uncontrolled", "totalEur", experiment);
  const wear = eur("predictive", "batteryEur") + eur("predictive", "carEur");
  // Ten years, twenty half years, without interest.
  const purchase = (battery.capacityKwh * batteryEurPerKwh) / 20;
  const withPurchase = (gain("uncontrolled") - purchase + eur("predictive", "batteryEur")) / eur("uncontrolled");
  return [
    judged(["saving", "Abstract", "Cost saved against the uncontrolled case", 0.986, 0.05, "fraction"], {
      computed: share("uncontrolled"),
      evidence: `This checks it only in part, since load and reserve prices are assumed. Without reserve it is ${percent(1 - eur("no-reserve") / eur("uncontrolled"))}, where Table 3 gives 88.1%. With prices shifted instead of scaled it is ${percent(share("uncontrolled", "shifted"))}. Neither pays for the battery: written off in ten years in place of its wear, it leaves ${percent(withPurchase)}.`
    }),
    judged(["saving-eur", "Table 3", "The same in euros: case 1 less case 2", 847.25, 86, "EUR"], {
      computed: gain("uncontrolled"),
      evidence: `With prices shifted instead of scaled it is ${euro(gain("uncontrolled", "shifted"))}. On the sample weeks, a quarter more load changes it by ${percent(gain("uncontrolled", "sample, more load") / gain("uncontrolled", "sample") - 1)}.`
    }),
    judged(["real-time", "§1.2", "Saved by the one-minute rule, as a share of case 1", 0.097, 0.03, "fraction"], {
      computed: share("plan-only"),
      evidence: `The rule ${gain("plan-only") < 0 ? "costs" : "saves"} ${euro(Math.abs(gain("plan-only")), 2)}. A plan every 15 minutes already mends most errors, and selling earns nine tenths of the buying price, so an error that goes to the grid costs little.`
    }),
    judged(["reserve", "§1.2", "Reserve income as a share of case 1", 0.078, 0.02, "fraction"], {
      computed: null,
      evidence: `The reserve prices are not printed. At our assumed price it is ${percent(-eur("predictive", "reserveEur") / eur("uncontrolled"))}.`
    }),
    judged(["wear", "§1.2", "Wear as a share of the grid cost in case 2", 0.68, 0.1, "fraction"], {
      computed: wear / Math.abs(eur("predictive", "gridEur")),
      evidence: `Wear is ${euro(wear)} and the grid cost ${euro(eur("predictive", "gridEur"))}. The grid cost is a small difference of large sums, so this share is unstable. Table 3 itself gives 63%.`
    }),
    judged(["v2g", "Table 3", "Saved by vehicle-to-grid: case 4 less case 2", 266.54, 67, "EUR"], {
      computed: gain("no-v2g"),
      evidence: `Trading takes inverter power that would otherwise earn as reserve. On the sample weeks the gain is ${euro(gain("no-v2g", "sample"))} a half year, and ${euro(gain("no-v2g", "sample, shifted"))} with shifted prices.`
    })
  ];
}

function tableRow(eur: Eur, which: Case): JudgedClaim[] {
  const number = CASES.indexOf(which) + 1;
  const perQuarterLoad = eur("uncontrolled", "gridEur", "more load") - eur("uncontrolled", "gridEur");
  const shifted = (cost: Cost): string =>
    `On the sample weeks, shifted prices change it by ${euro(eur(which, cost, "sample, shifted") - eur(which, cost, "sample"))} a half year.`;
  const load = `The load is not printed, and a quarter more of it costs ${euro(perQuarterLoad)}.`;
  const evidence: Record<Cost, string> = {
    gridEur: `${load} ${shifted("gridEur")}`,
    pvEur: `Our panels offer ${decimal(eur(which, "pvKwh"))} kWh; the paper's figure means 5,638 kWh.`,
    batteryEur: shifted("batteryEur"),
    carEur:
      which === "uncontrolled"
        ? `Ours is what the paper's equations give for the daily charge alone. Calendar ageing would add ${euro(eur(which, "calendarEur"))}.`
        : shifted("carEur"),
    reserveEur: `The reserve prices are not printed. At our assumed price it is ${euro(eur(which, "reserveEur"))}.`,
    totalEur: `${load}${eur(which, "reserveEur") < 0 ? ` Ours holds ${euro(-eur(which, "reserveEur"))} of reserve income, at an assumed price.` : ""} ${shifted("totalEur")}`
  };
  return (Object.keys(COSTS) as Cost[]).flatMap((cost, column) => {
    const published = TABLE_3[which][column];
    // A part that the case lacks costs nothing by definition, which is no check.
    if (published === 0) return [];
    const id = `table-3-case-${number}-${cost.replace("Eur", "")}`;
    return judged([id, "Table 3", `Case ${number}: ${COSTS[cost]}`, published, toleranceOf(cost, published), "EUR"], {
      computed: cost === "reserveEur" ? null : eur(which, cost),
      evidence: evidence[cost]
    });
  });
}
