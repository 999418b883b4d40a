import {claimsFrom, judge, type ClaimRow, type Finding, type JudgedClaim} from "../../analysis/claims.js";
import {findingOf} from "../../analysis/estimate.js";
import {decimal, euro, percent} from "../../analysis/figures.js";
import {drawMargin, PAPER_DAYS, type AccountsOf, type HalfYear} from "./half-year.js";
import {addAccounts} from "./accounts.js";
import {MAIN, whole} from "./experiments.js";
import {CASES, type Case} from "./parameters.js";

export const COSTS = {
  gridEur: "Power bought less power sold",
  pvEur: "Cost of the solar power",
  batteryEur: "Wear of the home battery",
  carEur: "Wear of the car's battery",
  reserveEur: "Income from reserve",
  totalEur: "Total cost"
} as const;
type Cost = keyof typeof COSTS;

const CASE_WORDS: Record<Case, string> = {
  uncontrolled: "without control",
  predictive: "with full control",
  "plan-only": "without the one-minute rule",
  "no-v2g": "without vehicle-to-grid",
  "no-reserve": "without reserve"
};

/** Table 3 of the paper, in the order of the costs above. */
export const TABLE_3: Record<Case, number[]> = {
  uncontrolled: [679.5, 169.14, 0, 10.38, 0, 859.01],
  predictive: [-247.27, 169.14, 64.61, 91.88, -66.74, 11.76],
  "plan-only": [-163.09, 169.14, 64.34, 91.7, -66.74, 95.24],
  "no-v2g": [93.4, 169.14, 65.68, 16.94, -66.83, 278.3],
  "no-reserve": [-230.74, 169.14, 65.54, 98.367, 0, 102.3]
};

/** A claim, and how our figure for it follows from the costs of half a year. */
interface Check {
  readonly row: ClaimRow;
  /** Left out if the claim cannot be checked. */
  readonly figureOf?: (costs: HalfYear) => number;
  readonly evidenceOf?: (costs: HalfYear) => string;
  /** True if the figure rests on the uncontrolled case alone. */
  readonly needsNoPlans?: boolean;
}

const gainOver = (which: Case) => (costs: HalfYear) => costs[which].totalEur - costs.predictive.totalEur;
const shareOver = (which: Case) => (costs: HalfYear) => gainOver(which)(costs) / costs.uncontrolled.totalEur;
const wearEur = ({predictive}: HalfYear): number => predictive.batteryEur + predictive.carEur;
const shareOfTime = (hours: number): number => hours / (24 * PAPER_DAYS);
const NO_RESERVE_PRICE = "The paper lists no values for its reserve prices.";

const HEADLINES: Check[] = [
  {
    row: ["saving", "Abstract", "Share of the building's cost that full control saves", 0.986, 0.05, "fraction"],
    figureOf: shareOver("uncontrolled"),
    evidenceOf: () => "Above 100% the building makes a profit. Our figure rests on an assumed load and reserve price."
  },
  {
    row: ["saving-eur", "Table 3", "Cost that full control saves in half a year", 847.25, 86, "EUR"],
    figureOf: gainOver("uncontrolled")
  },
  {
    row: [
      "saving-no-reserve",
      "Table 3",
      "Share of the cost that control saves without reserve",
      0.881,
      0.05,
      "fraction"
    ],
    figureOf: (costs) => 1 - costs["no-reserve"].totalEur / costs.uncontrolled.totalEur,
    evidenceOf: () => "This figure needs no reserve price, but still rests on our assumed load."
  },
  {
    row: [
      "real-time",
      "§1.2",
      "Saved by the one-minute rule, as a share of the cost without control",
      0.097,
      0.03,
      "fraction"
    ],
    figureOf: shareOver("plan-only"),
    evidenceOf: (costs) => {
      const eur = gainOver("plan-only")(costs);
      return `In our run the rule ${eur < 0 ? "costs" : "saves"} ${euro(Math.abs(eur))} in half a year.`;
    }
  },
  {
    row: ["reserve", "§1.2", "Income from reserve, as a share of the cost without control", 0.078, 0.02, "fraction"],
    evidenceOf: ({predictive, uncontrolled}) =>
      `${NO_RESERVE_PRICE} At our assumed price the share is ${percent(-predictive.reserveEur / uncontrolled.totalEur)}.`
  },
  {
    row: [
      "wear",
      "§1.2",
      "Wear of both batteries, as a share of the net grid bill with full control",
      0.68,
      0.1,
      "fraction"
    ],
    figureOf: (costs) => wearEur(costs) / Math.abs(costs.predictive.gridEur),
    evidenceOf: (costs) =>
      `Our wear is ${euro(wearEur(costs))} and our grid bill ${euro(costs.predictive.gridEur)}. That bill is a small difference of large sums, so a match here is weak evidence. The paper's own Table 3 gives 63%.`
  },
  {
    row: [
      "v2g",
      "Table 3",
      "Saved in half a year by letting the car feed power back (vehicle-to-grid)",
      266.54,
      67,
      "EUR"
    ],
    figureOf: gainOver("no-v2g")
  },
  {
    row: ["above-6-kw", "§6", "Share of the time that a battery runs above 6 kW", 0.0344, 0.02, "fraction"],
    figureOf: ({predictive}) => shareOfTime(predictive.batteryFastHours + predictive.carFastHours) / 2,
    evidenceOf: ({predictive}) =>
      `We take the mean of the home battery's ${percent(shareOfTime(predictive.batteryFastHours))} and the car's ${percent(shareOfTime(predictive.carFastHours))}.`
  }
];

/** Grid and total get a tenth of the uncontrolled total, PV a tenth of itself, and wear a quarter of itself. */
function toleranceOf(cost: Cost, published: number): number {
  return cost === "gridEur" || cost === "totalEur" ? 86 : Math.abs(published) * (cost === "pvEur" ? 0.1 : 0.25);
}

function evidenceOn(which: Case, cost: Cost, costs: HalfYear): string {
  const {reserveEur, pvKwh, calendarEur} = costs[which];
  if (cost === "reserveEur") return `${NO_RESERVE_PRICE} At our assumed price the income is ${euro(-reserveEur)}.`;
  if (which !== "uncontrolled") return "";
  if (cost === "pvEur") return `Our panels yield ${decimal(pvKwh)} kWh, and the paper's cost stands for 5,638 kWh.`;
  return cost === "carEur"
    ? `Ageing at rest is left out. By the paper's equation it would add ${euro(calendarEur)}.`
    : "";
}

function tableRow(which: Case): Check[] {
  const number = CASES.indexOf(which) + 1;
  return (Object.keys(COSTS) as Cost[]).flatMap((cost, column): Check[] => {
    const published = TABLE_3[which][column];
    // A part that the case lacks costs nothing by definition, which is no check.
    if (published === 0) return [];
    const id = `table-3-case-${number}-${cost.replace("Eur", "")}`;
    const statement = `${COSTS[cost]}, ${CASE_WORDS[which]} (case ${number})`;
    // The cost of solar power is the panels' yield times a given price.
    const mark = cost === "pvEur" ? "input" : undefined;
    return [
      {
        row: [id, "Table 3", statement, published, toleranceOf(cost, published), "EUR", mark],
        figureOf: cost === "reserveEur" ? undefined : (costs) => costs[which][cost],
        evidenceOf: (costs) => evidenceOn(which, cost, costs),
        needsNoPlans: which === "uncontrolled"
      }
    ];
  });
}

const CHECKS = [...HEADLINES, ...CASES.flatMap(tableRow)];

/** Our figure for each claim, by its id. */
export function figuresOf(costs: HalfYear): Record<string, number | null> {
  return Object.fromEntries(CHECKS.map(({row: [id], figureOf}) => [id, figureOf?.(costs) ?? null]));
}

/** A claim is judged only if the cases behind it ran for half a year, since days differ widely in sun and prices. */
export function claimsOf(accountsOf: AccountsOf, costs: HalfYear): JudgedClaim[] {
  const findingFor = ({figureOf, needsNoPlans}: Check): Finding => {
    if (!figureOf) return {computed: null};
    const {days} = addAccounts(accountsOf(needsNoPlans ? whole(MAIN) : MAIN, "uncontrolled"));
    if (days >= PAPER_DAYS) return findingOf({value: figureOf(costs), margin: drawMargin(accountsOf, costs, figureOf)});
    return {
      computed: figureOf(costs),
      tooSmall: `This run covers ${days} of the paper's ${PAPER_DAYS} days, which is too few to judge by.`
    };
  };
  return CHECKS.map((check) =>
    judge("delft", claimsFrom([check.row])[0], {...findingFor(check), evidence: check.evidenceOf?.(costs)})
  );
}
