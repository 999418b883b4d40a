import {indicators} from "../../analysis/indicators.js";
import {operatingCost, storeWearEur} from "../../analysis/operating-cost.js";
import {calendarOf} from "../../series/calendar.js";
import {stepHours} from "../../series/grid.js";
import {total} from "../../series/vectors.js";
import {sliceLedger, type Ledger} from "../../simulation/ledger.js";

/** What a run came to. Every field can be added over periods. Incomes are negative, as in Table 3. */
export type Account = Record<
  | "gridEur"
  | "pvEur"
  | "batteryEur"
  | "carEur"
  | "reserveEur"
  | "compensationEur"
  | "totalEur"
  | "calendarEur"
  | "days"
  | "importKwh"
  | "exportKwh"
  | "curtailedKwh"
  | "pvKwh"
  | "fromCarKwh"
  | "storedChangeKwh"
  | "reserveKwh"
  | "reserveShortKwh"
  | "departureShortKwh"
  | "plans"
  | "fallbacks"
  | "batteryFastHours"
  | "carFastHours",
  number
>;

/** The paper counts the time that a store runs above this power. */
const FAST_KW = 6;

export function accountOf(ledger: Ledger, departureKwh: number): Account {
  const hours = stepHours(ledger.grid);
  const {gridEur, pvEur, reserveEur, compensationEur, totalEur, calendarWearEur} = operatingCost(ledger);
  const {importKwh, exportKwh, curtailedKwh, pvKwh, storedChangeKwh} = indicators(ledger);
  const [battery, car] = ["battery", "vehicle"].map((kind) => ledger.stores.find((store) => store.kind === kind));
  const departures = car!.trips.filter(({leaveStep}) => leaveStep > 0);
  const fastHours = ({chargeKw, dischargeKw}: Ledger["stores"][number]): number =>
    hours * chargeKw.filter((kw, step) => kw + dischargeKw[step] > FAST_KW + 1e-6).length;
  return {
    gridEur,
    pvEur,
    batteryEur: battery ? storeWearEur(battery).cycleEur : 0,
    carEur: storeWearEur(car!).cycleEur,
    reserveEur: 0 - reserveEur,
    compensationEur: 0 - compensationEur,
    totalEur,
    calendarEur: calendarWearEur,
    days: Math.round((ledger.grid.steps * hours) / 24),
    importKwh,
    exportKwh,
    curtailedKwh,
    pvKwh,
    fromCarKwh: hours * total(car!.dischargeKw),
    storedChangeKwh,
    reserveKwh: hours * total(ledger.reserveUpKw ?? []),
    reserveShortKwh: hours * total(ledger.reserveShortKw ?? []),
    departureShortKwh: total(
      departures.map(({leaveStep}) => Math.max(0, departureKwh - car!.energyKwh[leaveStep - 1]))
    ),
    plans: ledger.plan?.plans ?? 0,
    fallbacks: ledger.plan?.fallbacks ?? 0,
    batteryFastHours: battery ? fastHours(battery) : 0,
    carFastHours: fastHours(car!)
  };
}

export function addAccounts(accounts: readonly Account[]): Account {
  const fields = Object.keys(accounts[0]) as (keyof Account)[];
  return Object.fromEntries(fields.map((field) => [field, total(accounts.map((part) => part[field]))])) as Account;
}

export function scaledAccount(account: Account, factor: number): Account {
  return Object.fromEntries(Object.entries(account).map(([field, amount]) => [field, factor * amount])) as Account;
}

/** What each day adds to the total. Wear is not linear in the capacity lost, so each is a difference of running totals. */
export function dailyEur(ledger: Ledger): {date: string; eur: number}[] {
  let before = 0;
  return calendarOf(ledger.grid, ledger.timeZone).days.map(({date, to}) => {
    const eur = operatingCost(sliceLedger(ledger, 0, to)).totalEur - before;
    before += eur;
    return {date, eur};
  });
}

/** For each store, the steps spent in each whole kW of charging or discharging: up to 1, up to 2, and so on. */
export function powerCounts({stores}: Ledger): {store: string; upToKw: number; steps: number}[] {
  return stores.flatMap(({name, chargeKw, dischargeKw}) => {
    const counts: number[] = [];
    chargeKw.forEach((kw, step) => {
      const bin = Math.max(0, Math.ceil(kw + dischargeKw[step] - 1e-6));
      counts[bin] = (counts[bin] ?? 0) + 1;
    });
    return Array.from(counts, (steps = 0, upToKw) => ({store: name, upToKw, steps}));
  });
}
