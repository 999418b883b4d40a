import {tapHeatKw} from "../components/heat-pump.js";
import {
  heatStoresOf,
  holdingKw,
  responseOf,
  type HeatResponse,
  type HeatStore,
  type SteeredHeatPump
} from "../components/heat-store.js";
import {calendarOf} from "../series/calendar.js";
import {stepHours} from "../series/grid.js";
import {clamp, total} from "../series/vectors.js";
import type {HeatReading} from "./controller.js";
import type {Ledger} from "./ledger.js";
import type {Site, SiteOutline} from "./site.js";

/** A shortfall of hot water below this is a solver's rounding. */
const NEGLIGIBLE_KWH = 1e-6;

/** The heat that leaves a site's tank as hot water in each step, in kW. */
export function tankDrawKw({heatPump, grid, timeZone}: SiteOutline): Float64Array {
  const tank = heatPump?.tank;
  return tank ? tapHeatKw(tank.tapWaterKw, tank.tapHours, calendarOf(grid, timeZone)) : new Float64Array(grid.steps);
}

/** The building or the tank in operation. */
class HeatState implements HeatReading {
  readonly kind: HeatStore["kind"];
  temperatureC: number;
  /** What keeps it at its set-point in the present weather, or brings it back into its band. More only stores heat. */
  neededKw = 0;
  /** Where the present step would end with the heat pump off, and what each kW of electricity adds to that. */
  private driftC = 0;
  private kelvinPerKw = 0;
  private readonly response: HeatResponse;

  constructor(
    readonly store: HeatStore,
    hours: number
  ) {
    this.kind = store.kind;
    this.temperatureC = store.initialC;
    this.response = responseOf(store, hours);
  }

  begin(outsideC: number, tapKw: number): void {
    const {kept, kelvinPerKw} = this.response;
    this.driftC = kept * this.temperatureC + kelvinPerKw * this.store.freeHeatKw(outsideC, tapKw);
    this.kelvinPerKw = kelvinPerKw * this.store.copAt(outsideC);
    this.neededKw = Math.max(holdingKw(this.store, outsideC, tapKw), this.powerToReachKw(this.store.minC));
  }

  powerToReachKw(targetC: number): number {
    return Math.max(0, (Math.min(targetC, this.store.maxC) - this.driftC) / this.kelvinPerKw);
  }

  /** Runs the step, and returns the hot water that was not served, in kWh of heat. */
  run(powerKw: number): number {
    const {kind, minC, capacityKwhPerK} = this.store;
    const reachedC = this.driftC + this.kelvinPerKw * powerKw;
    this.temperatureC = kind === "tank" ? Math.max(minC, reachedC) : reachedC;
    return (this.temperatureC - reachedC) * capacityKwhPerK;
  }
}

/** A steered heat pump through a run. Where its power is too little for both, the tank goes before the building. */
export class HeatingRun {
  readonly states: HeatState[];
  /** The power for each heat store: first the thermostat's, then the controller's wish, and last what was possible. */
  readonly powersKw: Float64Array;
  private readonly pump: SteeredHeatPump;
  private readonly tapKw: Float64Array;

  constructor(
    private readonly site: Site,
    private readonly ledger: Ledger
  ) {
    this.pump = site.heatPump!;
    this.states = heatStoresOf(this.pump).map((store) => new HeatState(store, stepHours(site.grid)));
    this.powersKw = new Float64Array(this.states.length);
    this.tapKw = tankDrawKw(site);
  }

  /** Sets each power to what a thermostat asks, and returns their sum. */
  begin(step: number): number {
    const {states, powersKw} = this;
    states.forEach((state, index) => {
      state.begin(this.site.outsideC![step], this.tapKw[step]);
      powersKw[index] = state.powerToReachKw(state.store.setC);
    });
    return this.limitTo();
  }

  /** Brings the powers within the band, and together within `mostKw`. Returns their sum. */
  limitTo(mostKw = this.pump.steer.maxKw): number {
    const {states, powersKw} = this;
    for (let index = states.length - 1; index >= 0; index--) {
      powersKw[index] = clamp(powersKw[index], 0, Math.min(mostKw, states[index].powerToReachKw(Infinity)));
      mostKw -= powersKw[index];
    }
    return total(powersKw);
  }

  /** The part of the powers that only stores heat for later. */
  storingKw(): number {
    return Math.max(0, total(this.powersKw) - total(this.states.map(({neededKw}) => neededKw)));
  }

  /** Runs the step with up to `lackingKw` less than was wished, and books it. Returns how much less that was. */
  finish(step: number, lackingKw: number): number {
    const {ledger, powersKw} = this;
    const [building, tank] = this.states;
    const wishedKw = total(powersKw);
    const heatPumpKw = lackingKw > 0 ? this.limitTo(Math.max(0, wishedKw - lackingKw)) : wishedKw;
    ledger.heatPumpKw![step] = heatPumpKw;
    ledger.loadKw[step] = this.site.loadKw[step] + heatPumpKw;
    building.run(powersKw[0]);
    ledger.roomC![step] = building.temperatureC;
    if (tank) {
      const unservedKwh = tank.run(powersKw[1]);
      if (unservedKwh > NEGLIGIBLE_KWH) ledger.unservedHotWaterKwh![step] = unservedKwh;
      ledger.tankC![step] = tank.temperatureC;
    }
    return Math.min(lackingKw, wishedKw);
  }
}
