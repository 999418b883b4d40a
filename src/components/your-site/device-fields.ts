// The form's fields for cars, batteries, panels and the heat pump. Every default is an assumption.
import {USUAL_BATTERY} from "../../lib/advice/defaults.js";
import {PURCHASE_DEFAULTS} from "../../lib/scenario/purchase-defaults.js";
import {WEEKDAYS} from "../../lib/scenario/series-schema.js";
import {amount, choice, moment, optionalAmount, panel, several, toggle, words} from "../controls.js";
import {allShownIf, repeated, shownIf, withValue, type Field} from "./fields.js";
import {OWN, type Battery, type Car, type HeatPump, type Panels, type Quote} from "./settings.js";

type Fields = Record<string, HTMLFormElement>;

/** A choice among the keys of `names`. */
export function named<Key extends string>(key: string, label: string, names: Record<Key, string>): HTMLFormElement {
  return choice(key, label, Object.keys(names) as Key[], {format: (name) => names[name]});
}

export function group<Value>(fields: Fields): Field<Value> {
  return panel(fields as Parameters<typeof panel>[0]) as Field<Value>;
}

/** A group whose first field may stand elsewhere, among the home's. */
function groupAfter<Value>(name: string, first: HTMLFormElement, isElsewhere: boolean, rest: Fields): Field<Value> {
  if (!isElsewhere) return group({[name]: first, ...rest});
  const fields = group<object>(rest);
  const element = document.createElement("div");
  element.append(fields);
  return withValue(element, () => ({[name]: first.value as unknown, ...fields.value}) as Value);
}

const PHASES: Record<Car["phases"], string> = {
  any: "Runs at any power",
  one: "One phase, from 1.4 kW",
  three: "Three phases, from 4.1 kW",
  switching: "Switches phases, from 1.4 kW"
};

export function carFields(hasCar: HTMLFormElement): Field<Car[]> {
  const car = (key: string, number: number): Field<Car> => {
    const present = number === 1 ? hasCar : toggle(key, `There is a car ${number}`, false);
    const fields = allShownIf(() => present.value as boolean, {
      km: amount(`${key}-km`, "Distance on a day of driving, km", [0, 2000], 50),
      days: several(`${key}-days`, "Days of driving", WEEKDAYS, {value: ["mon", "tue", "thu"]}),
      leave: moment(`${key}-leave`, "Leaves at", "time", "08:00"),
      back: moment(`${key}-back`, "Back at", "time", "18:00"),
      kwhPer100Km: amount(`${key}-use`, "kWh for 100 km", [5, 200], 18),
      capacityKwh: amount(`${key}-kwh`, "The car's battery, kWh", [1, 1000], 60),
      keptPercent: amount(`${key}-kept`, "Always keep in it, %", [0, 50], 20),
      readyPercent: amount(`${key}-ready`, "Always leave with, %", [0, 100], 0),
      chargeKw: amount(`${key}-kw`, "Charger, kW", [0.5, 350], 11),
      phases: named(`${key}-phases`, "The charger's least power", PHASES),
      v2g: toggle(`${key}-v2g`, "The car can feed back", false),
      extraEur: amount(`${key}-eur`, "Extra cost of a smart charger, ¤", [0, 1e6], 0)
    });
    return groupAfter("present", present, number === 1, fields);
  };
  return repeated("car", car, ({present}) => present);
}

function facing(key: string): Fields {
  return {
    tiltDeg: amount(`${key}-tilt`, "Tilt, degrees", [0, 90], 35),
    azimuthDeg: amount(`${key}-azimuth`, "Facing, degrees (180 is south)", [0, 360], 180)
  };
}

export function roofFields(firstKwp: HTMLFormElement): Field<Panels[]> {
  const roof = (key: string, number: number): Field<Panels> => {
    const kwp = number === 1 ? firstKwp : amount(key, `Panels on roof ${number}, kWp (0 for none)`, [0, 1e5], 0);
    const fields = allShownIf(() => kwp.value > 0, facing(key));
    return groupAfter("kwp", kwp, number === 1, fields);
  };
  return repeated("panels", roof, ({kwp}) => kwp > 0);
}

const LOSSES: Record<Battery["losses"], string> = {
  [OWN]: "As given here",
  "generic-ac": "As a generic AC system",
  "siemens-junelight": "As measured: Siemens Junelight",
  "kostal-byd-6": "As measured: Kostal and BYD, 6 kWh",
  "kostal-byd-11": "As measured: Kostal and BYD, 11 kWh"
};

function battery(key: string, label: string, more: Fields = {}): Fields {
  const capacityKwh = amount(key, `${label}, usable kWh (0 for none)`, [0, 1e6], 0);
  const losses = named(`${key}-losses`, "Its losses", LOSSES);
  const {kwPerKwh, efficiency, standbyKw} = USUAL_BATTERY;
  return {
    capacityKwh,
    ...allShownIf(() => capacityKwh.value > 0, {
      ...more,
      hours: amount(`${key}-hours`, "Hours to fill it", [0.25, 24], 1 / kwPerKwh),
      usesGrid: toggle(`${key}-grid`, "It may charge from the grid", true),
      losses,
      ...allShownIf(() => losses.value === OWN, {
        roundTrip: amount(
          `${key}-efficiency`,
          "Round-trip efficiency, %",
          [30, 100],
          Math.round(100 * efficiency ** 2)
        ),
        standbyW: amount(`${key}-standby`, "Standby power, W", [0, 1e5], 1000 * standbyKw)
      })
    })
  };
}

export function ownBatteryFields(): Field<Battery> {
  return group(battery("my-battery", "A battery that you have"));
}

function quote(key: string, years: number): Fields {
  return {
    price: optionalAmount(`${key}-price`, "Quoted price, installed, ¤", [0, 1e9], "the usual price"),
    name: words(`${key}-name`, "Name of the quote", 60),
    years: amount(`${key}-years`, "It lasts, years", [1, 50], years)
  };
}

export function batteryQuoteFields(): Field<(Battery & Quote)[]> {
  const offer = (key: string, number: number): Field<Battery & Quote> =>
    group(battery(key, number === 1 ? "A battery" : "Another battery", quote(key, PURCHASE_DEFAULTS.battery.years)));
  return repeated("battery", offer, ({capacityKwh}) => capacityKwh > 0);
}

export function pvQuoteFields(): Field<(Panels & Quote)[]> {
  const offer = (key: string, number: number): Field<Panels & Quote> => {
    const kwp = amount(key, `${number === 1 ? "New panels" : "Other panels"}, kWp (0 for none)`, [0, 1e5], 0);
    return group({
      kwp,
      ...allShownIf(() => kwp.value > 0, {...quote(key, PURCHASE_DEFAULTS.pv.years), ...facing(key)})
    });
  };
  return repeated("pv", offer, ({kwp}) => kwp > 0);
}

const FLOWS: Record<HeatPump["flow"], string> = {
  usual: "Water of 45 °C",
  radiators: "Radiators",
  floor: "Floor heating"
};

export function heatPumpFields(): Field<HeatPump> {
  const hasDetails = toggle("heat-details", "Give the comfort band and a tank", false);
  const detail = (key: string, label: string, range: [number, number], initial: number): HTMLFormElement =>
    shownIf(() => hasDetails.value, amount(key, label, range, initial));
  return group({
    wattsPerK: amount("heat-loss", "Heat loss, W a degree (200 if fairly well insulated)", [0, 1e6], 200),
    tapWaterKwh: amount("hot-water", "Heat for hot water, kWh a day", [0, 1e4], 6),
    flow: named("heat-flow", "The rooms are heated by", FLOWS),
    hasDetails,
    minC: detail("heat-min", "Rooms no colder than, °C", [5, 30], 20),
    maxC: detail("heat-max", "Rooms heated to at most, °C", [5, 30], 22),
    massKwhPerK: detail("heat-mass", "Heat that warms the house by a degree, kWh", [0.1, 1e5], 10),
    maxKw: detail("heat-kw", "The pump's highest electric power, kW", [0.1, 1e4], 4),
    tankLitres: detail("tank", "Hot-water tank, litres (0 for none)", [0, 1e6], 200)
  });
}
