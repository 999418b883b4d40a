import type {StoreLedger} from "../simulation/ledger.js";
import {paint, type ColourName} from "./colours.js";

/** A thing that has its own colour: an entry of a legend. */
export interface Key {
  /** Its name for a reader. */
  readonly label: string;
  /** Any CSS colour. */
  readonly colour: string;
}

const key = (label: string, colour: ColourName): Key => ({label, colour: paint(colour)});

/** Flows and parts have natural hues. Controllers have colours of their own, which differ for colour-blind readers too. */
export const KEYS: Record<string, Key> = {
  pv: key("PV", "pv"),
  load: key("Load", "load"),
  heat: key("Heat pump", "heat"),
  import: key("From the grid", "import"),
  export: key("To the grid", "export"),
  battery: key("Battery", "battery"),
  car: key("Car", "car-1"),
  hydrogen: key("Fuel cells", "hydrogen"),
  loss: key("Lost or curtailed", "loss"),
  price: key("Price", "price"),
  reserve: key("Reserve income", "reserve"),
  fuel: key("Hydrogen", "hydrogen"),
  driving: key("Driving", "car-1"),
  start: key("Charge used up", "battery"),
  end: key("Charge gained", "battery"),

  reference: key("Nothing bought or steered", "baseline"),
  uncontrolled: key("Uncontrolled", "baseline"),
  "solar-charge": key("Charging rule", "rule"),
  "solar-v2g": key("Discharging rule", "rule-plus"),
  "plan-ideal": key("Ideal plan", "optimum"),
  "plan-realistic": key("Realistic plan", "planned"),
  "min-cost": key("Least cost", "optimum"),
  "min-operating-cost": key("Least operating cost", "optimum"),
  "min-peak": key("Least peak", "flattened"),
  "min-emissions": key("Least emissions", "planned"),
  "equal-share": key("Equal shares", "variant"),
  "earliest-departure": key("Earliest departure", "night-rule"),
  "least-laxity": key("Least laxity", "night-rule-plus"),
  "no car": key("No car", "variant"),
  predictive: key("Predictive", "predictive"),
  plan: key("The plan", "optimum"),
  "plan-only": key("Plan only", "planned"),
  "no-v2g": key("No vehicle-to-grid", "variant"),
  "no-reserve": key("No reserve", "flattened"),
  "self-sufficiency": key("Self-sufficiency rule", "night-rule"),
  "price-based": key("Price rule", "night-rule-plus"),
  "cheapest-hours": key("Cheapest hours", "night-rule-plus")
};

export function keyOf(name: string | Key): Key {
  if (typeof name !== "string") return name;
  return Object.hasOwn(KEYS, name) ? KEYS[name] : {label: name, colour: "currentColor"};
}

/** What charts call a flow or a controller, such as "Least cost" for `min-cost`. An unknown name stays as it is. */
export function labelOf(name: string | Key): string {
  return keyOf(name).label;
}

/** The CSS colour of a flow or a controller, such as `pv` or `min-cost`. An unknown name has the colour of text. */
export function colourOf(name: string | Key): string {
  return keyOf(name).colour;
}

/** Each key once, in the order of first appearance. */
export function uniqueKeys(keys: readonly Key[]): Key[] {
  return [...new Map(keys.map(({label, colour}) => [`${label} ${colour}`, {label, colour}])).values()];
}

const CONTROLLER_COLOURS: ColourName[] = [
  "flattened",
  "variant",
  "planned",
  "predictive",
  "night-rule",
  "rule",
  "rule-plus",
  "night-rule-plus",
  "optimum",
  "baseline"
];

/** Keys for things in one chart. A name that is unknown, or whose colour an earlier one has, gets a colour that is free. */
export function distinctKeys(names: readonly (string | Key)[]): Key[] {
  const keys = names.map(keyOf);
  const colours = keys.map(({colour}) => colour);
  const free = CONTROLLER_COLOURS.map(paint).filter((colour) => !colours.includes(colour));
  return keys.map(({label, colour}, index) => {
    const isSettled =
      typeof names[index] !== "string" || (colour !== "currentColor" && colours.indexOf(colour) === index);
    return {label, colour: isSettled ? colour : (free.shift() ?? colour)};
  });
}

const CAR_SHADES: ColourName[] = ["car-1", "car-2", "car-3", "car-4", "car-5"];
const BATTERY_SHADES: ColourName[] = ["battery", "battery-2", "battery-3"];

/** Stores that are drawn as one. */
export interface StoreGroup extends Key {
  readonly stores: readonly StoreLedger[];
}

/** Cars are shades of blue and batteries shades of green. If a kind has more stores than shades, they are one group. */
export function storeGroups(stores: readonly StoreLedger[]): StoreGroup[] {
  const cars = stores.filter(({kind, sessions}) => kind === "vehicle" && !sessions);
  const batteries = stores.filter(({kind}) => kind !== "vehicle");
  return stores.flatMap((store) => {
    if (store.sessions) return {...key("Car park", CAR_SHADES[cars.length] ?? CAR_SHADES.at(-1)), stores: [store]};
    const [peers, shades, plural] =
      store.kind === "vehicle" ? [cars, CAR_SHADES, "cars"] : [batteries, BATTERY_SHADES, "batteries"];
    if (peers.length <= shades.length) return {...key(store.name, shades[peers.indexOf(store)]), stores: [store]};
    return store === peers[0] ? {...key(`${peers.length} ${plural}`, shades[0]), stores: peers} : [];
  });
}

/** For each store, the key under which it is drawn. */
export function storeKeys(stores: readonly StoreLedger[]): Key[] {
  const groups = storeGroups(stores);
  return stores.map((store) => groups.find((group) => group.stores.includes(store))!);
}
