/** A thing that has its own colour. The values are in styles/colours.css. */
export interface Key {
  readonly label: string;
  readonly colour: string;
}

const key = (label: string, variable: string): Key => ({label, colour: `var(--${variable})`});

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
  "no car": key("No car", "variant"),
  predictive: key("Predictive", "predictive"),
  plan: key("The plan", "optimum"),
  "plan-only": key("Plan only", "planned"),
  "no-v2g": key("No vehicle-to-grid", "variant"),
  "no-reserve": key("No reserve", "flattened"),
  "self-sufficiency": key("Self-sufficiency rule", "night-rule"),
  "price-based": key("Price rule", "night-rule-plus")
};

export function keyOf(name: string | Key): Key {
  return typeof name === "string" ? (KEYS[name] ?? {label: name, colour: "currentColor"}) : name;
}

export const labelOf = (name: string | Key): string => keyOf(name).label;
export const colourOf = (name: string | Key): string => keyOf(name).colour;

/** Cars are shades of blue, in the order of the fleet; batteries are green. */
export function storeKeys(stores: readonly {name: string; kind: string}[]): Key[] {
  let cars = 0;
  return stores.map(({name, kind}) => key(name, kind === "vehicle" ? `car-${(cars++ % 5) + 1}` : kind));
}

export const MONTHS = "January February March April May June July August September October November December".split(
  " "
);
