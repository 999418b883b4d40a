// The claims that only check an input or arithmetic: the load, the prices and the yearly costs.
import {annuity, yearlyCostEur} from "../../analysis/economics.js";
import {decimal, euro} from "../../analysis/figures.js";
import {average, highest, scaled} from "../../series/vectors.js";
import {derivedLoadGwh} from "./inputs.js";
import type {Check, Trial} from "./trial.js";

/** Table 2.2 against the steps that are said to lead to it, within 10%. */
const LOAD: Check[] = [
  {
    row: [
      "table-2.2-electricity",
      "Table 2.2",
      "Load without heating in 2030, worked out from the campus's meters in Table 2.1",
      9.69,
      0.969,
      "GWh",
      "input"
    ],
    figure: ({inputs}) => derivedLoadGwh(inputs.parameters).electricityGwh,
    evidence: ({inputs}) => {
      const {share, electricityGwh} = inputs.parameters.load.campus;
      return `Without the yearly saving that the thesis assumes up to 2030, it is ${decimal(share * electricityGwh, 2)} GWh.`;
    }
  },
  {
    row: [
      "table-2.2-heating",
      "Table 2.2",
      "Electricity for heating in 2030, worked out from the campus's meters in Table 2.1",
      16.4,
      1.64,
      "GWh",
      "input"
    ],
    figure: ({inputs}) => derivedLoadGwh(inputs.parameters).heatingGwh,
    evidence: ({inputs: {parameters}}) =>
      `The heat itself, of which heat pumps need only a part as electricity, is ${decimal(derivedLoadGwh(parameters).heatingGwh * parameters.load.heatPump.cop, 2)} GWh.`
  }
];

/** Table 2.8: highest, mean and lowest, in EUR/MWh. */
const TABLE_2_8 = [
  ["wholesale", 2019, [121.5, 42.6, -9]],
  ["wholesale", 2030, [162.4, 57, -12.1]],
  ["retail", 2019, [53.5, 47.2, 40.8]],
  ["retail", 2030, [71.5, 63, 54.54]]
] as const;

const STATISTICS = {highest, mean: average, lowest: (values: Float64Array) => -highest(scaled(values, -1))};

/** Prices get 2% or €1 a MWh, whichever is more. */
const PRICES = TABLE_2_8.flatMap(([contract, year, figures]) =>
  Object.entries(STATISTICS).map(([name, statistic], index): Check => ({
    row: [
      `table-2.8-${contract}-${year}-${name}`,
      "Table 2.8",
      `The ${name} ${contract} price of electricity in ${year}`,
      figures[index],
      Math.max(1, 0.02 * Math.abs(figures[index])),
      "€/MWh",
      // The factor for 2030 is the one that gives this mean.
      contract === "wholesale" && year === 2030 && name === "mean" ? "calibrated" : "input"
    ],
    figure: ({inputs, reading}) =>
      1000 * statistic(inputs.contracts[contract]) * (year === 2030 ? reading.priceFactor : 1),
    // The retail mean depends on how many hours the market is above its own mean.
    needsMeasuredPrices: contract === "wholesale" ? name !== "mean" : name === "mean"
  }))
);

/** The heat pump's row in Table E.1 multiplies out to 3 × 0.53 kW of heat. */
const HEAT_PUMP_KW = 1.59;

function yearlyCostsEur({inputs, reading}: Trial): Record<"pv" | "battery" | "heatPump", number> {
  const {costs, pv} = inputs.parameters;
  const {rate, pvEurPerKwp} = costs[reading.costs];
  // The battery's row says 50 kWh, and its total is that of 100.
  const batteryKwh = reading.costs === "stated" ? 50 : 100;
  return {
    pv: yearlyCostEur({...costs.pv, investmentEur: pv.panels * pv.panelKwp * pvEurPerKwp}, rate),
    battery: yearlyCostEur({...costs.battery, investmentEur: batteryKwh * costs.battery.eurPerKwh}, rate),
    heatPump: yearlyCostEur({...costs.heatPump, investmentEur: HEAT_PUMP_KW * costs.heatPump.eurPerKw}, rate)
  };
}

const TOTAL_EVIDENCE: Record<"pv" | "battery" | "heatPump", Check["evidence"]> = {
  pv: ({inputs}) =>
    `That input is the price of ${euro(inputs.parameters.costs.implied.pvEurPerKwp)} a kWp. Our figure uses the price that the table prints.`,
  battery: () =>
    "That input is the interest rate behind the table's totals. Our figure uses the rate that the thesis states.",
  heatPump: ({inputs}) =>
    `The table prices ${HEAT_PUMP_KW} kW of heat, where the printed load needs ${decimal(highest(inputs.load("printed").heatingKw) * inputs.parameters.load.heatPump.cop)} kW.`
};

/** Table E.1 is arithmetic, and gets 1%. */
const COSTS = (
  [
    ["pv", "pv", "the panels", 0.051, 138_864.29, "calibrated"],
    ["battery", "battery", "the battery", 0.111, 4638.39, "calibrated"],
    ["heatPump", "heat-pump", "the heat pump", 0.0611, 218.54, "input"]
  ] as const
).flatMap(([part, id, name, factor, totalEur, mark]): Check[] => [
  {
    row: [
      `table-e.1-${id}-annuity`,
      "Table E.1",
      `Annuity factor of ${name}: the part of the price that is paid each year`,
      factor,
      0.001,
      "count",
      "input"
    ],
    figure: ({inputs, reading}) =>
      annuity(inputs.parameters.costs[reading.costs].rate, inputs.parameters.costs[part].years)
  },
  {
    row: [`table-e.1-${id}-total`, "Table E.1", `Yearly cost of ${name}`, totalEur, 0.01 * totalEur, "EUR", mark],
    figure: (trial) => yearlyCostsEur(trial)[part],
    evidence: TOTAL_EVIDENCE[part]
  }
]);

export const INPUT_CHECKS: readonly Check[] = [...LOAD, ...PRICES, ...COSTS];
