import {HYDROGEN_KWH_PER_KG} from "../../components/fuel-cells.js";
import type {Store} from "../../components/store.js";
import {perfectForesight} from "../../control/forecast.js";
import {priceRule, selfSufficiencyRule} from "../../control/night-rule.js";
import {minCost} from "../../control/optimal.js";
import {scaled} from "../../series/vectors.js";
import type {Controller} from "../../simulation/controller.js";
import type {Ledger} from "../../simulation/ledger.js";
import {simulate} from "../../simulation/plant.js";
import type {Site} from "../../simulation/site.js";
import type {Inputs} from "./inputs.js";
import {TIME_ZONE, type Design, type Load, type Parameters, type Rule} from "./parameters.js";

/** The thesis's own sizes. */
export function thesisDesign(
  {pv, battery, fuelCells}: Parameters,
  load: Load,
  control: Rule,
  size: "S1" | "S2"
): Design {
  return {
    load,
    control,
    pvKwp: pv.panels * pv.panelKwp,
    batteryKwh: battery.sizesKwh[control][size],
    terminals: fuelCells.terminals,
    storage: "flow",
    contract: "wholesale"
  };
}

function storesOf({battery, lithium, hydrogen}: Parameters, {batteryKwh, storage}: Design): Store[] {
  const {module, kinetic, minSoc} = battery;
  const isLithium = storage === "lithium";
  const cRate = isLithium
    ? lithium.cRate
    : Math.min(battery.cRate, (module.mostAmperes * module.volts) / 1000 / module.kwh);
  const oneWay = Math.sqrt((isLithium ? lithium : battery).roundTrip);
  const bank: Store = {
    name: "Battery",
    kind: "battery",
    capacityKwh: batteryKwh,
    chargeKw: cRate * batteryKwh,
    dischargeKw: cRate * batteryKwh,
    chargeEfficiency: oneWay,
    dischargeEfficiency: oneWay,
    minSoc,
    initialSoc: kinetic.maxSoc,
    // With all its charge available, the model is a plain battery that stops at the same ceiling.
    kinetic: isLithium ? {...kinetic, availableShare: 1} : kinetic,
    trips: []
  };
  const tank: Store = {
    name: "Hydrogen store",
    kind: "battery",
    capacityKwh: hydrogen.store.kg * HYDROGEN_KWH_PER_KG,
    chargeKw: hydrogen.electrolyser.kw,
    dischargeKw: hydrogen.fuelCell.kw,
    chargeEfficiency: hydrogen.electrolyser.efficiency,
    dischargeEfficiency: hydrogen.fuelCell.efficiency,
    minSoc: 0,
    initialSoc: 0,
    trips: []
  };
  return [...(batteryKwh > 0 ? [bank] : []), ...(storage === "flow and hydrogen" ? [tank] : [])];
}

/** The campus in 2030. What it exports earns the wholesale price. */
export function campusFor(inputs: Inputs, design: Design): Site {
  const {parameters, contracts} = inputs;
  const {priceFactor = parameters.prices.factor2030, fuelCellEfficiency = parameters.fuelCells.efficiency} = design;
  const fleet = inputs.fleet(design.terminals);
  const sell = scaled(contracts.wholesale, priceFactor);
  return {
    grid: inputs.calendar.grid,
    timeZone: TIME_ZONE,
    loadKw: inputs.load(design.load).totalKw,
    pvKw: scaled(inputs.pvKwPerKwp, design.pvKwp),
    stores: storesOf(parameters, design),
    tariff: {buy: design.contract === "retail" ? scaled(contracts.retail, priceFactor) : sell, sell},
    fuelCells: {
      ...fleet,
      kwhPerKg: fuelCellEfficiency * HYDROGEN_KWH_PER_KG,
      eurPerKg: design.hydrogenEurPerKg ?? fleet.eurPerKg
    }
  };
}

export function runDesign(inputs: Inputs, design: Design): Ledger {
  const site = campusFor(inputs, design);
  if (design.control === "min-cost") return leastCost(site);
  return simulate(site, design.control === "price-based" ? priceRule() : selfSufficiencyRule());
}

/**
 * The bound on running cost. With one price for buying and selling, battery and cars do not affect each other: the
 * battery trades with perfect foresight, and the cars run whenever the price is above their fuel's. The battery is
 * freed of its kinetic limits and may end empty, as it does under the rules.
 */
function leastCost(campus: Site): Ledger {
  const {fuelCells, tariff} = campus;
  const stores = campus.stores.map(({kinetic, ...store}): Store => {
    const top = kinetic?.maxSoc ?? 1;
    const minSoc = store.minSoc / top;
    return {
      ...store,
      capacityKwh: top * store.capacityKwh,
      minSoc,
      initialSoc: store.initialSoc / top,
      finalSoc: minSoc
    };
  });
  const trading = minCost({forecast: perfectForesight(campus)});
  const controller: Controller = {
    name: trading.name,
    start(outline) {
      const policy = stores.length > 0 ? trading.start({...outline, fuelCells: undefined}) : undefined;
      return {
        decide(now, setPoints) {
          policy?.decide(now, setPoints);
          if (tariff!.buy[now.step] > fuelCells!.eurPerKg / fuelCells!.kwhPerKg)
            setPoints.fuelCellKw = now.fuelCellLimitKw;
        }
      };
    }
  };
  return simulate({...campus, stores}, controller);
}
