// The claims that do not depend on how the load is read: prices, yearly costs, and the load itself.
import {judgeFor, type JudgedClaim} from "../../analysis/claims.js";
import {decimal, euro} from "../../analysis/figures.js";
import {annuity, yearlyCostEur} from "../../analysis/economics.js";
import {average, highest, scaled} from "../../series/vectors.js";
import {derivedLoadGwh, type Inputs} from "./inputs.js";

const judged = judgeFor("twente");

/** Table 2.8: highest, mean and lowest, in EUR/MWh. */
const TABLE_2_8 = [
  ["wholesale", 2019, [121.5, 42.6, -9]],
  ["wholesale", 2030, [162.4, 57, -12.1]],
  ["retail", 2019, [53.5, 47.2, 40.8]],
  ["retail", 2030, [71.5, 63, 54.54]]
] as const;
/** Every figure for 2030 in that table is the one for 2019 times this. */
const TABLE_FACTOR = 1.338;

/** Prices get 2% or €1 a MWh, whichever is more. */
export function priceClaims({parameters, contracts}: Inputs, areMeasured: boolean): JudgedClaim[] {
  return TABLE_2_8.flatMap(([contract, year, figures]) => {
    const eur = scaled(contracts[contract], 1000);
    const of2019 = {highest: highest(eur), mean: average(eur), lowest: -highest(scaled(eur, -1))};
    return Object.entries(of2019).map(([statistic, value], index) => {
      const isInput =
        contract === "retail" ? year === 2019 && statistic !== "mean" : year === 2030 && statistic === "mean";
      const evidence = [
        year === 2030 &&
          `We scale by the text's ${parameters.prices.factor2030}; the table's own factor of ${TABLE_FACTOR} gives ${decimal(TABLE_FACTOR * value, 1)}.`,
        !areMeasured &&
          contract === "wholesale" &&
          "Modelled prices have that year's mean and spread, not its extremes."
      ];
      return judged(
        [
          `table-2.8-${contract}-${year}-${statistic}`,
          "Table 2.8",
          `The ${statistic} ${contract} price in ${year}`,
          figures[index],
          Math.max(1, 0.02 * Math.abs(figures[index])),
          "€/MWh",
          isInput ? "calibrated" : undefined
        ],
        {
          computed: value * (year === 2030 ? parameters.prices.factor2030 : 1),
          evidence: evidence.filter(Boolean).join(" ")
        }
      );
    });
  });
}

/** Table E.1 is arithmetic, and gets 1%. */
export function costClaims(inputs: Inputs): JudgedClaim[] {
  const {costs, pv, load} = inputs.parameters;
  const {stated, implied} = costs;
  const kwp = pv.panels * pv.panelKwp;
  const neededKw = highest(inputs.load("printed").heatingKw) * load.heatPump.cop;
  // The heat pump's row multiplies out to 3 × 0.53 kW of heat.
  const parts = [
    [
      "pv",
      "PV",
      costs.pv,
      [0.051, 138_864.29],
      kwp * stated.pvEurPerKwp,
      kwp * implied.pvEurPerKwp,
      `€${implied.pvEurPerKwp} a kWp`
    ],
    [
      "battery",
      "the battery",
      costs.battery,
      [0.111, 4638.39],
      50 * costs.battery.eurPerKwh,
      100 * costs.battery.eurPerKwh,
      "100 kWh"
    ],
    [
      "heat-pump",
      "the heat pump",
      costs.heatPump,
      [0.0611, 218.54],
      1.59 * costs.heatPump.eurPerKw,
      1.59 * costs.heatPump.eurPerKw,
      `1.59 kW of heat, where the printed load needs ${decimal(neededKw)} kW`
    ]
  ] as const;
  return parts.flatMap(([id, name, life, [factor, totalEur], statedEur, impliedEur, condition]) => [
    judged([`table-e.1-${id}-annuity`, "Table E.1", `Annuity factor of ${name}`, factor, 0.001, "count"], {
      computed: annuity(stated.rate, life.years)
    }),
    judged([`table-e.1-${id}-total`, "Table E.1", `Yearly cost of ${name}`, totalEur, 0.01 * totalEur, "EUR"], {
      computed: yearlyCostEur({...life, investmentEur: statedEur}, stated.rate),
      evidence: `Ours is from the table's input columns. It becomes ${euro(yearlyCostEur({...life, investmentEur: impliedEur}, implied.rate), 2)} with ${100 * implied.rate}% interest and ${condition}.`
    })
  ]);
}

/** Table 2.2 against the steps that are said to lead to it, within 10%. */
export function loadClaims({parameters}: Inputs): JudgedClaim[] {
  const {electricityGwh, heatingGwh} = derivedLoadGwh(parameters);
  const {campus, heatPump} = parameters.load;
  return [
    judged(["table-2.2-electricity", "Table 2.2", "Electricity in 2030, from Table 2.1", 9.69, 0.969, "GWh"], {
      computed: electricityGwh,
      evidence: `Without the yearly decline it is ${decimal(campus.share * campus.electricityGwh, 2)} GWh.`
    }),
    judged(["table-2.2-heating", "Table 2.2", "Electricity for heating in 2030, from Table 2.1", 16.4, 1.64, "GWh"], {
      computed: heatingGwh,
      evidence: `Even before dividing by the heat pumps' COP it is only ${decimal(heatingGwh * heatPump.cop, 2)} GWh.`
    })
  ];
}
