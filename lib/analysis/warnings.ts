// What the user should know about one controller's run.
import {finalSocOf} from "../components/store.js";
import {timeAt} from "../series/grid.js";
import type {PlanReport} from "../simulation/controller.js";
import type {Ledger} from "../simulation/ledger.js";
import type {Site} from "../simulation/site.js";
import {decimal, money, nonZero, percent} from "./figures.js";
import type {Result} from "./run-scenario.js";
import {shortSessionsOf, type UnservedTrip} from "./trips.js";

const MOST_TRIPS_SHOWN = 5;

export function warningsOf(site: Site, ledger: Ledger, result: Result): string[] {
  const {
    unservedTrips,
    missedDepartures,
    unservedLoadKwh,
    curtailedKwh,
    discomfortKh = 0,
    unservedHotWaterKwh = 0
  } = result;
  const local = new Intl.DateTimeFormat("sv", {dateStyle: "short", timeStyle: "short", timeZone: site.timeZone});
  const listed = (
    trips: UnservedTrip[],
    say: (vehicle: string, time: string, kwh: string) => string,
    rest: string
  ): string[] => [
    ...trips
      .slice(0, MOST_TRIPS_SHOWN)
      .map(({vehicle, leave, shortfallKwh}) => say(vehicle, local.format(new Date(leave)), nonZero(shortfallKwh, 2))),
    ...(trips.length > MOST_TRIPS_SHOWN ? [`${trips.length - MOST_TRIPS_SHOWN} more ${rest}`] : [])
  ];
  const shortSessions = shortSessionsOf(ledger);
  const warnings = [
    ...listed(
      unservedTrips.slice(0, unservedTrips.length - shortSessions.length),
      (vehicle, time, kwh) => `the trip of ${vehicle} that leaves ${time} is ${kwh} kWh short`,
      "trips are short"
    ),
    ...listed(
      missedDepartures,
      (vehicle, time, kwh) => `${vehicle} leaves ${time} with ${kwh} kWh less than its departure charge (departureSoc)`,
      "departures miss their charge"
    ),
    ...listed(
      missedTargetsOf(site, ledger),
      (store, time, kwh) => `${store} is ${kwh} kWh short of its target at ${time}`,
      "targets are missed"
    )
  ];
  if (shortSessions.length > 0) warnings.push(sessionsWarning(shortSessions, site.carPark!.sessions.length, local));
  if (unservedLoadKwh > 1e-4) warnings.push(`the import limit left ${nonZero(unservedLoadKwh, 2)} kWh of load unmet`);
  if (discomfortKh >= 0.005)
    warnings.push(`the rooms were below their lowest temperature (minC) by ${nonZero(discomfortKh, 2)} kelvin-hours`);
  if (unservedHotWaterKwh >= 0.005)
    warnings.push(`the tank lacked ${nonZero(unservedHotWaterKwh, 2)} kWh of hot water`);
  if (curtailedKwh > 1e-4 && !site.connection?.curtailPv)
    warnings.push(`a limit forced ${nonZero(curtailedKwh, 2)} kWh of PV to be dropped`);
  const {plan} = ledger;
  if (!plan) return warnings;
  // A plan on forecasts aims at its final charge, and misses it by their error.
  if (plan.plans === undefined) warnings.push(...finalChargeWarnings(site, ledger));
  return [...warnings, ...planWarnings(plan, site.tariff?.currency)];
}

/** A car park may have thousands of sessions, so those that fall short share one line. */
function sessionsWarning(short: UnservedTrip[], count: number, local: Intl.DateTimeFormat): string {
  const shortKwh = short.reduce((sum, {shortfallKwh}) => sum + shortfallKwh, 0);
  const worst = short.reduce((most, next) => (next.shortfallKwh > most.shortfallKwh ? next : most));
  return (
    `${decimal(short.length)} of ${decimal(count)} charging sessions fell short, by ${nonZero(shortKwh, 2)} kWh in all; ` +
    `the worst (${worst.vehicle}) leaves ${local.format(new Date(worst.leave))} and lacks ${nonZero(worst.shortfallKwh, 2)} kWh`
  );
}

function missedTargetsOf({stores, grid}: Site, ledger: Ledger): UnservedTrip[] {
  return stores.flatMap(({name, targets = [], capacityKwh}, index) =>
    targets
      .map(({step, soc}) => ({
        vehicle: name,
        leave: new Date(timeAt(grid, step)).toISOString(),
        shortfallKwh: soc * capacityKwh - ledger.stores[index].energyKwh[step - 1]
      }))
      .filter(({shortfallKwh}) => shortfallKwh >= 0.005)
  );
}

function finalChargeWarnings(site: Site, {stores}: Ledger): string[] {
  return site.stores.flatMap((store, index) => {
    const {name, capacityKwh} = store;
    const [reached, wanted] = [stores[index].energyKwh.at(-1)! / capacityKwh, finalSocOf(store)];
    return reached < wanted - 1e-4 && percent(reached) !== percent(wanted)
      ? `${name} cannot reach its final charge of ${percent(wanted)}, and ends at ${percent(reached)}`
      : [];
  });
}

function planWarnings(
  {plans, fallbacks, stalled, timedOut, ignored, optimal, gapEur, gapKw}: PlanReport,
  currency?: string
): string[] {
  const warnings: string[] = [];
  if (fallbacks)
    warnings.push(
      `${plans ? `${fallbacks} of ${plans} plans failed` : "no plan was found"}, and a safe rule steered instead`
    );
  if (stalled && !plans) warnings.push("the interior-point method did not converge, so the general solver took over");
  if (timedOut) warnings.push("the time limit stopped the search, so another machine may give another result");
  if (ignored.length > 0) warnings.push(`the plan leaves out ${ignored.join(" and ")}, so it may not be the best`);
  else if (!optimal && !plans && !fallbacks) {
    const gap = gapKw
      ? `its peak is at most ${nonZero(gapKw, 3)} kW above the lowest possible`
      : gapEur === null
        ? "no bound on its cost is known"
        : `its cost is at most ${money(Math.ceil(100 * gapEur) / 100, currency, 2)} above the lowest possible`;
    warnings.push(`the schedule is not proven optimal; ${gap}`);
  }
  return warnings;
}
