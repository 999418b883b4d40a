// The claims that depend on how the load is read. Each is judged under every reading.
import {claimsFrom, judge, type ClaimRow, type JudgedClaim} from "../../analysis/claims.js";
import {decimal, formatFigure} from "../../analysis/figures.js";
import {average} from "../../series/vectors.js";
import {costsOf, type CostBasis, type Costs, type Outcome} from "./outcome.js";
import {LOADS, RULES, type Load, type Parameters, type Rule} from "./parameters.js";
import type {Run, Sizes} from "./sizes.js";

export const LOAD_NAMES: Record<Load, string> = {
  printed: "the printed load",
  quarter: "a quarter of the printed load",
  balanced: "the load that A2 balances",
  derived: "the load from Table 2.1"
};

/** The results under one reading of the load. */
interface Reading {
  readonly sizes: Sizes;
  run: (experiment: string, control?: Rule) => Run;
  /** The mean over both sizes, and over both rules unless one is named. */
  meanCost: (of: (costs: Costs, run: Run) => number, control?: Rule) => number;
}

type Check = [row: ClaimRow, compute: (reading: Reading) => number];

const SIZES = ["S1", "S2"] as const;
const SHARES: [keyof Outcome, string, string][] = [
  ["pvSufficiency", "pv", "load met by PV"],
  ["carSufficiency", "cars", "load met by the cars"],
  ["gridShare", "grid", "load met by the grid"],
  ["soldShare", "sold", "PV sold"]
];
/** For each rule: its tables, and for S1 and S2 the battery, its hours in winter and summer, and the shares in per cent. */
const PUBLISHED = {
  "self-sufficiency": {
    tables: ["4.3", "4.4"],
    S1: {kwh: 50, hours: [1360.9, 3335.6], shares: [29.5, 5.92, 64.58, 19.45]},
    S2: {kwh: 350, hours: [1114, 4523], shares: [37.42, 5.92, 56.66, 10.26]}
  },
  "price-based": {
    tables: ["4.5", "4.6"],
    S1: {kwh: 50, hours: [1229.8, 2218], shares: [34.04, 6.83, 59.13, 19.09]},
    S2: {kwh: 430, hours: [1436.5, 2116.8], shares: [40.71, 6.83, 52.46, 15.47]}
  }
};

// Shares of energy get 3 points and shares of cost 5; arrays and costs 10%, hours 20%, and sizes picked by eye 25%.
const HEADLINES: Check[] = [
  [
    ["self-sufficiency", "§5.1", "Highest self-sufficiency, self-sufficiency-based", 0.4334, 0.03, "fraction"],
    ({run}) => run("S2").selfSufficiency
  ],
  [
    ["self-sufficiency-price-based", "§5.1", "Highest self-sufficiency, price-based", 0.4131, 0.03, "fraction"],
    ({run}) => run("S2", "price-based").selfSufficiency
  ],
  [
    ["rule-gap", "§5.1", "Lead of the first rule over the second (Table 4.6 has it behind)", 0.0203, 0.01, "fraction"],
    ({run}) => run("S2").selfSufficiency - run("S2", "price-based").selfSufficiency
  ],
  [
    ["system-cost", "Abstract", "System cost, as the sum of the parts' levelised costs", 304, 30.4, "€/MWh"],
    ({meanCost}) => 1000 * meanCost((costs) => costs.summedEurPerKwh)
  ],
  ...(
    [
      ["pv", "PV", 0.195],
      ["battery", "the battery", 0.31],
      ["hydrogen", "hydrogen", 0.39]
    ] as const
  ).map(([part, name, share]): Check => [
    [`cost-share-${part}`, "§4.5.1", `Share of ${name} in that cost`, share, 0.05, "fraction"],
    ({meanCost}) => meanCost((costs) => costs.levelised[part] / costs.summedEurPerKwh)
  ]),
  [["terminals", "§4.1.3", "Terminals at the knee", 30, 7.5, "count"], ({sizes}) => sizes.terminals]
];

const ARRAYS = (
  [
    ["A1", "winter's load", 31_932],
    ["A2", "the year's load", 7823],
    ["A3", "the load without heating", 3958]
  ] as const
).map(([array, load, panels]): Check => [
  [
    `table-4.1-${array.toLowerCase()}`,
    "Table 4.1",
    `Panels that balance ${load} (${array})`,
    panels,
    panels / 10,
    "count"
  ],
  ({sizes}) => sizes[array]
]);

const BY_RULE = RULES.flatMap((rule) =>
  SIZES.flatMap((size): Check[] => {
    const {kwh, hours, shares} = PUBLISHED[rule][size];
    const [hoursTable, sharesTable] = PUBLISHED[rule].tables;
    const row = (table: string, id: string, what: string, ...figure: [number, number, string]): ClaimRow => [
      `table-${table}-${size.toLowerCase()}-${id}`,
      `Table ${table}`,
      `${size}, ${rule}: ${what}`,
      ...figure
    ];
    return [
      [row("4.2", rule, "battery", kwh, kwh / 4, "kWh"), ({sizes}) => sizes[`${size} ${rule}`]],
      ...(["winter", "summer"] as const).map((season, index): Check => [
        row(hoursTable, season, `battery in use in ${season}`, hours[index], hours[index] / 5, "h"),
        ({run}) => run(size, rule)[`${season}Hours`]
      ]),
      ...SHARES.map(([field, id, what], index): Check => [
        row(sharesTable, id, what, shares[index] / 100, 0.03, "fraction"),
        ({run}) => run(size, rule)[field]
      ])
    ];
  })
).sort(([a], [b]) => a[1].localeCompare(b[1]));

const COSTS: Check[] = [
  [
    ["table-5.1-baseline", "Table 5.1", "Cost with the grid alone", 58.95, 5.895, "€/MWh"],
    ({run}) => (1000 * run("baseline").boughtEur) / run("baseline").loadKwh
  ],
  ...RULES.map((rule, index): Check => {
    const published = [299.32, 304.6][index];
    return [
      [`table-5.1-${rule}`, "Table 5.1", `System cost, ${rule}`, published, published / 10, "€/MWh"],
      ({meanCost}) => 1000 * meanCost((costs) => costs.summedEurPerKwh, rule)
    ];
  })
];

/** Every claim under every load, and each once more under the printed load with the others as its evidence. */
export function resultClaims(
  parameters: Parameters,
  runs: readonly Run[],
  sizes: Record<Load, Sizes>
): {claims: JudgedClaim[]; byLoad: (JudgedClaim & {load: Load})[]} {
  const readingOf = (load: Load, basis: CostBasis): Reading => {
    const run: Reading["run"] = (experiment, control = "self-sufficiency") =>
      runs.find((row) => row.load === load && row.experiment === experiment && row.control === control)!;
    const meanCost: Reading["meanCost"] = (of, control) =>
      average(
        (control ? [control] : RULES).flatMap((rule) =>
          SIZES.map((size) => of(costsOf(parameters, run(size, rule), basis), run(size, rule)))
        )
      );
    return {sizes: sizes[load], run, meanCost};
  };
  const {stated, implied} = parameters.costs;
  const judged = [...HEADLINES, ...ARRAYS, ...BY_RULE, ...COSTS].map(([row, compute]) => {
    const [claim] = claimsFrom([row]);
    const each = LOADS.map((load) => ({
      load,
      ...judge(
        "twente",
        {...claim, calibrated: load === "balanced" && claim.id === "table-4.1-a2"},
        {computed: compute(readingOf(load, stated))}
      )
    }));
    const others = each
      .slice(1)
      .map(
        ({load, computed, verdict}) =>
          `${formatFigure(computed!, claim.unit)} on ${LOAD_NAMES[load]}${verdict === "reproduced" ? " (holds)" : ""}`
      );
    const dearer = compute(readingOf("quarter", implied));
    const whole = 1000 * readingOf("quarter", stated).meanCost((costs) => costs.eurPerKwh);
    const evidence = [
      `It is ${others.join("; ")}.`,
      dearer !== each[1].computed &&
        `With the costs behind Table E.1's totals, the quarter gives ${formatFigure(dearer, claim.unit)}.`,
      claim.id === "system-cost" &&
        `Such a sum is no price of energy: total cost over total load is ${decimal(whole, 1)} €/MWh on the quarter.`
    ];
    return {
      each,
      claim: judge("twente", claim, {computed: each[0].computed, evidence: evidence.filter(Boolean).join(" ")})
    };
  });
  const roof = judge(
    "twente",
    claimsFrom([["table-4.1-a4", "Table 4.1", "Panels that fit the roofs (A4)", 5503, 550.3, "count"]])[0],
    {
      computed: null,
      evidence: "The roofs' area is not printed, so this is an input."
    }
  );
  const claims = judged.flatMap(({claim}) => (claim.id === "table-4.1-a3" ? [claim, roof] : claim));
  return {claims, byLoad: judged.flatMap(({each}) => each)};
}
