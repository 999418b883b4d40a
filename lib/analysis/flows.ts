import {HYDROGEN_KWH_PER_KG, hydrogenKg} from "../components/fuel-cells.js";
import {stepHours} from "../series/grid.js";
import {added, clamp, total} from "../series/vectors.js";
import type {Ledger} from "../simulation/ledger.js";
import {checkLedgerValues} from "../validation/ledger.js";

/** Where energy comes from or goes to. `start` and `end` are what the stores hold at the two ends of the run. */
export type Place =
  | "pv"
  | "import"
  | "fuel"
  | "hydrogen"
  | "start"
  | "battery"
  | "car"
  | "load"
  | "heat"
  | "driving"
  | "export"
  | "loss"
  | "end";

/** The energy that passed from one place to another over a run. */
export interface Flow {
  /** Where it came from. */
  readonly from: Place;
  /** Where it went. */
  readonly to: Place;
  /** How much, in kWh. */
  readonly kwh: number;
}

/**
 * Where a run's energy came from and went, losses included. What enters `battery`, `car` and `hydrogen` (the fuel
 * cells) also leaves them. In each step export is counted as PV first, as it is for self-consumption, and then the
 * site's own sources serve its own needs. Energy that batteries and cars pass to each other is netted, so there is no
 * loop.
 *
 * @example
 * const period = {start: "2024-06-01", end: "2024-06-02"};
 * const {ledgers} = await runScenario({version: 1, period, load: 1, pv: 3, controllers: ["uncontrolled"]});
 * energyFlows(ledgers[0]).find(({to}) => to === "export"); // {from: "pv", to: "export", kwh: 48}
 */
export function energyFlows(ledger: Ledger): Flow[] {
  checkLedgerValues(ledger, "energyFlows");
  const {steps} = ledger.grid;
  const hours = stepHours(ledger.grid);
  const none = new Float64Array(steps);
  const groups = (["battery", "car"] as const).map((place) => ({
    place,
    stores: ledger.stores.filter(({kind}) => (kind === "vehicle") === (place === "car"))
  }));
  const ofGroups = (column: "chargeKw" | "dischargeKw"): [Place, Float64Array][] =>
    groups.map(({place, stores}) => [place, added(none, ...stores.map((store) => store[column]))]);
  const lostKw = added(ledger.curtailedKw, ledger.wiringLossKw);
  const pvExportKw = ledger.exportKw.map((kw, step) => clamp(ledger.pvKw[step] - lostKw[step], 0, kw));
  const lessPvExport = (powerKw: Float64Array): Float64Array => powerKw.map((kw, step) => kw - pvExportKw[step]);
  const sources: [Place, Float64Array][] = [
    ["pv", lessPvExport(ledger.pvKw)],
    ["hydrogen", ledger.fuelCellKw ?? none],
    ...ofGroups("dischargeKw"),
    ["import", ledger.importKw]
  ];
  const sinks: [Place, Float64Array][] = [
    ["loss", lostKw],
    ["load", servedLoadKw(ledger)],
    ["heat", ledger.heatPumpKw ?? none],
    ...ofGroups("chargeKw").reverse(),
    ["export", lessPvExport(ledger.exportKw)]
  ];

  const flows = new Map<string, Flow>();
  const add = (from: Place, to: Place, kwh: number): void => {
    const back = flows.get(`${to} ${from}`);
    if (back) flows.set(`${to} ${from}`, {...back, kwh: back.kwh - kwh});
    else if (from !== to) flows.set(`${from} ${to}`, {from, to, kwh: kwh + (flows.get(`${from} ${to}`)?.kwh ?? 0)});
  };
  matched(sources, sinks, steps).forEach((row, source) =>
    row.forEach((kw, sink) => add(sources[source][0], sinks[sink][0], kw * hours))
  );
  add("pv", "export", hours * total(pvExportKw));
  for (const {place, stores} of groups) {
    const gainKwh = total(stores.map(({energyKwh, initialKwh}) => energyKwh[steps - 1] - initialKwh));
    add(place, "loss", hours * total(stores.map(({lossKw}) => total(lossKw))));
    add(place, "driving", total(stores.map(({tripKwh}) => total(tripKwh))));
    if (gainKwh > 0) add(place, "end", gainKwh);
    else add("start", place, -gainKwh);
  }
  if (ledger.fuelCells) {
    const fuelKwh = hydrogenKg(ledger.fuelCells, ledger.fuelCellKw!, hours) * HYDROGEN_KWH_PER_KG;
    add("fuel", "hydrogen", fuelKwh);
    add("hydrogen", "loss", fuelKwh - hours * total(ledger.fuelCellKw!));
  }
  return [...flows.values()]
    .map(({from, to, kwh}) => (kwh < 0 ? {from: to, to: from, kwh: -kwh} : {from, to, kwh}))
    .filter(({kwh}) => kwh > 1e-6);
}

/** The load that was met in each step, without a steered heat pump. */
export function servedLoadKw({loadKw, unservedLoadKw, heatPumpKw}: Ledger): Float64Array {
  return loadKw.map((kw, step) => kw - unservedLoadKw[step] - (heatPumpKw?.[step] ?? 0));
}

/** For each source and sink, the sum over the steps of what passes when both are served in their order. */
function matched(sources: [Place, Float64Array][], sinks: [Place, Float64Array][], steps: number): Float64Array[] {
  const sums = sources.map(() => new Float64Array(sinks.length));
  const wantedKw = new Float64Array(sinks.length);
  for (let step = 0; step < steps; step++) {
    for (let sink = 0; sink < sinks.length; sink++) wantedKw[sink] = sinks[sink][1][step];
    for (let source = 0; source < sources.length; source++) {
      let leftKw = sources[source][1][step];
      for (let sink = 0; sink < sinks.length && leftKw > 0; sink++) {
        const kw = Math.min(leftKw, wantedKw[sink]);
        sums[source][sink] += kw;
        wantedKw[sink] -= kw;
        leftKw -= kw;
      }
    }
  }
  return sums;
}
