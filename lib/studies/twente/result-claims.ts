// The claims about the campus's energy, sizes and costs.
import type {ClaimRow} from "../../analysis/claims.js";
import {average} from "../../series/vectors.js";
import type {Costs} from "./outcome.js";
import {BATTERIES, RULES, type Rule} from "./parameters.js";
import type {Check, Trial, Year} from "./trial.js";

const RULE_NAMES = {"self-sufficiency": "self-sufficiency rule", "price-based": "price rule"};
const BATTERY_NAMES = {S1: "small battery (S1)", S2: "large battery (S2)"};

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

/** The hours from 1 March to 31 August. */
const SUMMER_HOURS = 184 * 24;

/** The years of both batteries, under both rules unless some are named. */
function yearsOf({year}: Trial, rules: readonly Rule[] = RULES): Year[] {
  return rules.flatMap((rule) => BATTERIES.map((battery) => year(battery, rule)));
}

function meanCost(years: Year[], of: (costs: Costs) => number): number {
  return average(years.map(({costs}) => of(costs)));
}

// Shares of energy get 3 points and shares of cost 5; arrays and costs 10%, hours 20%, and sizes picked by eye 25%.
const HEADLINES: Check[] = [
  {
    row: [
      "self-sufficiency",
      "§5.1",
      "Share of its load that the campus meets itself, with the large battery and the self-sufficiency rule",
      0.4334,
      0.03,
      "fraction"
    ],
    figure: ({year}) => year("S2").selfSufficiency
  },
  {
    row: [
      "self-sufficiency-price-based",
      "§5.1",
      "Share of its load that the campus meets itself, with the large battery and the price rule",
      0.4131,
      0.03,
      "fraction"
    ],
    figure: ({year}) => year("S2", "price-based").selfSufficiency
  },
  {
    row: [
      "rule-gap",
      "§5.1",
      "Lead in self-sufficiency of the self-sufficiency rule over the price rule",
      0.0203,
      0.01,
      "fraction"
    ],
    figure: ({year}) => year("S2").selfSufficiency - year("S2", "price-based").selfSufficiency,
    evidence: () => "The thesis's own Table 4.6 puts the price rule ahead."
  },
  {
    row: [
      "system-cost",
      "Abstract",
      "System cost: the costs of a MWh from panels, battery, cars and grid, added up",
      304,
      30.4,
      "€/MWh"
    ],
    figure: (trial) => 1000 * meanCost(yearsOf(trial), (costs) => costs.summedEurPerKwh),
    evidence: () => "Such a sum is no price of energy, since no MWh comes from all four sources at once."
  },
  ...(
    [
      ["pv", "the panels", 0.195],
      ["battery", "the battery", 0.31],
      ["hydrogen", "the cars' hydrogen", 0.39]
    ] as const
  ).map(([part, name, share]): Check => ({
    row: [`cost-share-${part}`, "§4.5.1", `Share of ${name} in the system cost`, share, 0.05, "fraction"],
    figure: (trial) => meanCost(yearsOf(trial), (costs) => costs.levelised[part] / costs.summedEurPerKwh)
  })),
  {
    row: ["terminals", "§4.1.3", "Number of terminals for cars past which more bring little", 30, 7.5, "count"],
    figure: ({sizes}) => sizes().terminals,
    needsSizes: true
  }
];

const ARRAYS: Check[] = [
  ...(
    [
      ["A1", "the winter's load", 31_932],
      ["A2", "the year's load", 7823],
      ["A3", "the year's load without heating", 3958]
    ] as const
  ).map(([array, load, panels]): Check => ({
    row: [
      `table-4.1-${array.toLowerCase()}`,
      "Table 4.1",
      `Panels that yield ${load} (array ${array})`,
      panels,
      panels / 10,
      "count"
    ],
    figure: ({sizes}) => sizes()[array],
    needsSizes: true
  })),
  {
    row: ["table-4.1-a4", "Table 4.1", "Panels that fit on the roofs (array A4)", 5503, 550.3, "count", "input"],
    figure: () => null,
    evidence: () => "The thesis does not print the roofs' area, so we take this number as an input."
  }
];

/** Tables 4.4 and 4.6: the shares of the load from PV, cars and grid, and the share of PV that is sold. */
function sharesOf({reading}: Trial, year: Year): number[] {
  const wholeKwh = reading.isTable46OverPv && year.control === "price-based" ? year.pvKwh : year.loadKwh;
  const pv = (year.directKwh + year.storedKwh) / wholeKwh;
  const cars = year.fuelCellKwh / wholeKwh;
  return [pv, cars, 1 - pv - cars, year.soldKwh / year.pvKwh];
}

const SHARES = [
  ["pv", "Load met by solar energy"],
  ["cars", "Load met by the cars"],
  ["grid", "Load met by the grid"],
  ["sold", "Solar energy that is sold"]
];

const BY_RULE = RULES.flatMap((rule) =>
  BATTERIES.flatMap((battery): Check[] => {
    const {kwh, hours, shares} = PUBLISHED[rule][battery];
    const [hoursTable, sharesTable] = PUBLISHED[rule].tables;
    const row = (table: string, id: string, what: string, ...figure: [number, number, string]): ClaimRow => [
      `table-${table}-${battery.toLowerCase()}-${id}`,
      `Table ${table}`,
      `${what}: ${BATTERY_NAMES[battery]}, ${RULE_NAMES[rule]}`,
      ...figure
    ];
    return [
      {
        row: row("4.2", rule, "Size chosen", kwh, kwh / 4, "kWh"),
        figure: ({sizes}) => sizes()[`${battery} ${rule}`],
        needsSizes: true
      },
      ...(["winter", "summer"] as const).map((season, index): Check => ({
        row: row(
          hoursTable,
          season,
          `Hours of charging or discharging in ${season}`,
          hours[index],
          hours[index] / 5,
          "h"
        ),
        figure: ({year}) => year(battery, rule)[`${season}Hours`],
        evidence: () =>
          season === "summer" &&
          hours[index] > SUMMER_HOURS &&
          "The published figure is more than all the hours from March to August, which are the thesis's summer."
      })),
      ...SHARES.map(([id, what], index): Check => ({
        row: row(sharesTable, id, what, shares[index] / 100, 0.03, "fraction"),
        figure: (trial) => sharesOf(trial, trial.year(battery, rule))[index]
      }))
    ];
  })
).sort((a, b) => a.row[1].localeCompare(b.row[1]));

const COSTS: Check[] = [
  {
    row: [
      "table-5.1-baseline",
      "Table 5.1",
      "Mean price that the campus pays with the grid alone",
      58.95,
      5.895,
      "€/MWh",
      "input"
    ],
    figure: ({gridAlone}) => (1000 * gridAlone().boughtEur) / gridAlone().loadKwh
  },
  ...RULES.map((rule, index): Check => {
    const published = [299.32, 304.6][index];
    return {
      row: [
        `table-5.1-${rule}`,
        "Table 5.1",
        `System cost under the ${RULE_NAMES[rule]}`,
        published,
        published / 10,
        "€/MWh"
      ],
      figure: (trial) => 1000 * meanCost(yearsOf(trial, [rule]), (costs) => costs.summedEurPerKwh)
    };
  })
];

// Three points would let a battery that does nothing match the smaller of these shares, so they get a fifth of their value.
const FLOWS: Check[] = [
  ...(
    [
      ["S1", 0.011, 0.0269],
      ["S2", 0.0899, 0.1843]
    ] as const
  ).flatMap(([battery, ofLoad, ofPv]): Check[] => {
    const design = `${BATTERY_NAMES[battery]}, ${RULE_NAMES["self-sufficiency"]}`;
    const id = `flows-${battery.toLowerCase()}`;
    return [
      {
        row: [`${id}-from-battery`, "§4.2.2", `Load met by the battery: ${design}`, ofLoad, ofLoad / 5, "fraction"],
        figure: ({year}) => year(battery).storedKwh / year(battery).loadKwh
      },
      {
        row: [
          `${id}-to-battery`,
          "§4.2.2",
          `Solar energy that charges the battery: ${design}`,
          ofPv,
          ofPv / 5,
          "fraction"
        ],
        figure: ({year}) => year(battery).chargedKwh / year(battery).pvKwh
      }
    ];
  }),
  {
    row: ["flows-direct", "§4.4.1", "Solar energy that the load uses at once", 0.3295, 0.03, "fraction"],
    figure: ({year}) => year("S2").directKwh / year("S2").pvKwh
  }
];

const batteryCosts = (trial: Trial): number[] => yearsOf(trial).map(({costs}) => 1000 * costs.levelised.battery);

const LEVELISED: Check[] = [
  {
    row: ["levelised-pv", "§4.5.1", "Cost of a MWh from the panels", 30, 3, "€/MWh"],
    figure: (trial) => 1000 * meanCost(yearsOf(trial), (costs) => costs.levelised.pv)
  },
  {
    row: [
      "levelised-battery-lowest",
      "§4.5.1",
      "Cost of a MWh from the battery, in the cheapest of the four designs",
      80,
      8,
      "€/MWh"
    ],
    figure: (trial) => Math.min(...batteryCosts(trial))
  },
  {
    row: [
      "levelised-battery-highest",
      "§4.5.1",
      "Cost of a MWh from the battery, in the dearest of the four designs",
      117,
      11.7,
      "€/MWh"
    ],
    figure: (trial) => Math.max(...batteryCosts(trial))
  }
];

export const RESULT_CHECKS: readonly Check[] = [...HEADLINES, ...ARRAYS, ...BY_RULE, ...COSTS, ...FLOWS, ...LEVELISED];
