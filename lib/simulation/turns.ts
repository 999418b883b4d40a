import {nextDepartures, requiredEnergy} from "../components/needs.js";
import type {StoreReading} from "../components/store-state.js";
import {stepHours} from "../series/grid.js";
import {indices} from "../series/vectors.js";
import type {SiteOutline} from "./site.js";
import {mostIntakeKw} from "./wiring.js";

/** Stands for the car park in an order of stores. */
export const CAR_PARK_TURN = -1;

/** Lists the stores by how urgently they must charge, the most urgent first. */
export type TurnOrder = (step: number, readings: readonly StoreReading[]) => number[];

/**
 * The order in which chargers get power when there is too little for all. First come the cars that lack energy for
 * their next trip, by the time that they can afford to wait. Then come the car park and the other cars, by their
 * departure, and last the stationary batteries.
 */
export function turnOrder(site: SiteOutline): TurnOrder {
  const {grid, stores} = site;
  const hours = stepHours(grid);
  const mostKw = mostIntakeKw(site, 0, 0);
  const needs = stores.map((rated) => {
    const store = {...rated, chargeKw: Math.min(rated.chargeKw, mostKw)};
    return {
      requiredKwh: requiredEnergy(store, grid.steps, hours),
      nextDeparture: nextDepartures(store, grid.steps),
      rateKw: Math.max(1e-9, store.chargeKw * store.chargeEfficiency)
    };
  });
  return (step, readings) => {
    const places = needs.map(({requiredKwh, nextDeparture, rateKw}, index) => {
      const departure = nextDeparture[step];
      if (departure < 0) return {group: stores[index].kind === "vehicle" ? 2 : 3, slackHours: 0};
      const lackingKwh = Math.max(0, requiredKwh[departure] - readings[index].energyKwh);
      return {group: lackingKwh > 1e-9 ? 0 : 1, slackHours: (departure - step) * hours - lackingKwh / rateKw};
    });
    const order = indices(stores.length).sort(
      (a, b) => places[a].group - places[b].group || places[a].slackHours - places[b].slackHours
    );
    if (site.carPark) order.splice(places.filter(({group}) => group === 0).length, 0, CAR_PARK_TURN);
    return order;
  };
}
