// A steered heat pump. A temperature enters the program as the heat that is held above the bottom of its band, in kWh.
import {heatStoresOf, responseOf, type HeatResponse, type HeatStore} from "../../components/heat-store.js";
import {stepHours} from "../../series/grid.js";
import {clamp, total} from "../../series/vectors.js";
import {discomfortKh} from "../../simulation/comfort.js";
import type {Ledger} from "../../simulation/ledger.js";
import {Column, type Assembly, type Part} from "./assembly.js";
import type {Shortfall} from "./goals.js";
import type {HeatPlan} from "./problem.js";
import type {Step} from "./step.js";

/** A kWh of hot water that is not served counts as this much unserved load: less than the electricity that makes it. */
const HOT_WATER_WEIGHT = 0.1;
/** Among equal plans a kW of heating weighs more than a kW of PV that is dropped, so nothing is heated for no use. */
const HEATING_MOVES = 2;
/** Room for a solver above a temperature that cannot be avoided. */
const HAIR_KWH = 1e-5;

export const heatPump: Part = {
  covers: ["heatPump"],
  isOn: (site) => site.heatPump !== undefined,
  open(assembly) {
    const pump = assembly.problem.site.heatPump!;
    const models = heatStoresOf(pump).map((store, index) => new HeatStoreModel(assembly, store, index));
    return {
      addFlows(step) {
        const powers = addHeatPumpPower(assembly, step, models.length);
        models.forEach((model, index) => model.addStep(step, powers[index]));
      },
      read: (values, {heat}) => models.forEach((model) => heat!.push(model.read(values)))
    };
  }
};

/** The electric power for each heat store. Together they keep within the heat pump's rating. */
function addHeatPumpPower(assembly: Assembly, step: Step, count: number): number[] {
  const {maxKw} = assembly.problem.site.heatPump!.steer;
  const powers = Array.from({length: count}, () => assembly.variable(0, maxKw));
  const run = {first: powers[0], end: assembly.variables};
  for (const power of powers) {
    step.mains.join(power, -1);
    assembly.pay("moved", power, HEATING_MOVES);
  }
  if (count > 1) assembly.plusAll(run).atMost(maxKw);
  step.loads.push(run);
  return powers;
}

/** The building or the tank through the steps of a program. */
class HeatStoreModel {
  private readonly response: HeatResponse;
  private readonly columns: Record<"power" | "held" | "lacking", Column>;
  /** The variables for the heat above the bottom of the band after the latest step, and for what a building is below it. */
  private held: number;
  private lacking?: number;
  /** The heat held then with the heat pump off throughout, and with just enough heat to stay in the band. */
  private unheatedKwh: number;
  private coolestKwh: number;

  constructor(
    private readonly assembly: Assembly,
    private readonly store: HeatStore,
    index: number
  ) {
    const {site, outlook, hours} = assembly.problem;
    const siteHours = stepHours(site.grid);
    this.response = responseOf(store, siteHours, Math.round(hours / siteHours));
    const column = (): Column => new Column(assembly.steps);
    this.columns = {power: column(), held: column(), lacking: column()};
    this.unheatedKwh = this.coolestKwh = this.heldAt(outlook.heat!.temperaturesC[index]);
    this.held = assembly.variable(this.coolestKwh, this.coolestKwh);
  }

  private heldAt(temperatureC: number): number {
    return this.store.capacityKwhPerK * (temperatureC - this.store.minC);
  }

  addStep(step: Step, power: number): void {
    const {assembly, store, columns} = this;
    const {outsideC, tapKw} = assembly.problem.outlook.heat!;
    const {kept, kelvinPerKw} = this.response;
    const kwhPerKw = store.capacityKwhPerK * kelvinPerKw;
    const gainKwh = kwhPerKw * store.copAt(outsideC[step.index]);
    const freeKwh =
      kwhPerKw * (store.freeHeatKw(outsideC[step.index], tapKw[step.index]) - store.lossKwPerK * store.minC);
    const [heldBefore, lackingBefore] = [this.held, this.lacking];
    this.addBand(freeKwh, gainKwh * assembly.upper[power]);

    // The heat balance. Hot water that a tank did not serve is gone, where a cold building must be warmed up again.
    assembly.plus(this.held).plus(this.lacking, -1).plus(power, -gainKwh).plus(heldBefore, -kept);
    assembly.plus(store.kind === "building" ? lackingBefore : undefined, kept).equals(freeKwh);
    if (step.index === assembly.steps - 1) this.addFinalTemperature();
    columns.power.set(step, power);
    columns.held.set(step, this.held);
    columns.lacking.set(step, this.lacking);
  }

  /** The temperature stays in its band. It may be above only where the weather alone takes it there. */
  private addBand(freeKwh: number, mostGainKwh: number): void {
    const {assembly, store} = this;
    const {kept} = this.response;
    const isTank = store.kind === "tank";
    this.unheatedKwh = kept * (isTank ? Math.max(0, this.unheatedKwh) : this.unheatedKwh) + freeKwh;
    const driftKwh = kept * this.coolestKwh + freeKwh;
    this.coolestKwh = driftKwh + clamp(-driftKwh, 0, mostGainKwh);
    const bandKwh = this.heldAt(store.maxC);
    this.held = assembly.variable(0, this.coolestKwh > bandKwh ? this.coolestKwh + HAIR_KWH : bandKwh);
    if (this.unheatedKwh >= 0) this.lacking = undefined;
    else if (isTank) this.lacking = assembly.slack("load", -this.unheatedKwh, HOT_WATER_WEIGHT);
    else this.lacking = assembly.slack("minimum", -this.unheatedKwh);
  }

  /** A plan ends at the set-point or above, so that it gains nothing by leaving the cold to what comes after. */
  private addFinalTemperature(): void {
    const {assembly, store} = this;
    const finalKwh = this.heldAt(store.setC);
    if (finalKwh > 0) assembly.plus(this.held).plus(assembly.slack("final", finalKwh)).atLeast(finalKwh);
  }

  read(values: Float64Array): HeatPlan {
    const {store, columns} = this;
    const {steps} = this.assembly;
    const [powerKw, targetC] = [new Float64Array(steps), new Float64Array(steps).fill(store.minC)];
    columns.power.addTo(powerKw, values);
    columns.held.addTo(targetC, values, 1 / store.capacityKwhPerK);
    columns.lacking.addTo(targetC, values, -1 / store.capacityKwhPerK);
    return {powerKw, targetC};
  }
}

/** What a run fell short of, counted as the program counts it. */
export function heatShortfallsKwh(ledger: Ledger): Record<Exclude<Shortfall, "trips">, number> {
  const {heatPump, roomC, tankC, unservedHotWaterKwh = [], grid} = ledger;
  if (!heatPump) return {load: 0, minimum: 0, final: 0};
  const finalKwh = heatStoresOf(heatPump).map(({kind, capacityKwhPerK, minC, setC}) => {
    const lastC = (kind === "tank" ? tankC! : roomC!)[grid.steps - 1];
    return capacityKwhPerK * Math.max(0, setC - Math.max(minC, lastC));
  });
  return {
    load: HOT_WATER_WEIGHT * total(unservedHotWaterKwh),
    minimum: (heatPump.steer.capacityKwhPerK * discomfortKh(ledger)) / stepHours(grid),
    final: total(finalKwh)
  };
}
