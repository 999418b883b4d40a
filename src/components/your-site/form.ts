import {html} from "npm:htl";
import {WEEKDAYS} from "../../lib/scenario/series-schema.js";
import {amount, choice, moment, panel, several, toggle} from "../controls.js";
import {labelOf} from "../palette.js";
import {CONTROLLERS, type Settings} from "./scenario.js";

const TARIFFS: Record<string, string> = {
  auto: "The price file if there is one, else fixed",
  fixed: "One fixed price",
  night: "Day and night prices"
};

function car(key: string, present: string): HTMLElement {
  return panel({
    present: toggle(key, present, false),
    capacityKwh: amount(`${key}-kwh`, "Its battery, kWh", [1, 1000], 60),
    chargeKw: amount(`${key}-kw`, "Charger, kW", [0.5, 350], 11),
    v2g: toggle(`${key}-v2g`, "It can feed back", false),
    leave: moment(`${key}-leave`, "Leaves at", "time", "08:00"),
    back: moment(`${key}-back`, "Back at", "time", "18:00"),
    days: several(`${key}-days`, "On", WEEKDAYS, {value: ["mon", "tue", "thu"]}),
    km: amount(`${key}-km`, "Distance on such a day, km", [0, 2000], 50),
    kwhPer100Km: amount(`${key}-use`, "kWh for 100 km", [5, 200], 18),
    extraEur: amount(`${key}-eur`, "Extra cost of a smart charger, €", [0, 1e6], 0)
  });
}

/** All settings, in groups that fold. Every default is an assumption. */
export function settingsForm(): HTMLElement {
  const groups: Record<keyof Settings, [heading: string, controls: HTMLElement]> = {
    battery: [
      "Add a battery",
      panel({
        capacityKwh: amount("battery", "Capacity, kWh (0 for none)", [0, 1e6], 0),
        hours: amount("battery-hours", "Hours to fill it", [0.25, 24], 2),
        roundTrip: amount("battery-efficiency", "Round-trip efficiency, %", [30, 100], 90),
        eurPerKwh: amount("battery-eur", "Price, € a kWh", [0, 1e4], 500)
      })
    ],
    car: ["Add a car", car("car", "There is a car that the files do not include")],
    secondCar: ["Add a second car", car("car2", "There is a second one")],
    pv: [
      "Add solar panels",
      panel({
        kwp: amount("pv", "Size, kWp (0 for none)", [0, 1e5], 0),
        tiltDeg: amount("pv-tilt", "Tilt, degrees", [0, 90], 35),
        azimuthDeg: amount("pv-azimuth", "Facing, degrees (180 is south)", [0, 360], 180),
        eurPerKwp: amount("pv-eur", "Price, € a kWp", [0, 1e4], 1200)
      })
    ],
    heatPump: [
      "Add a heat pump",
      panel({
        present: toggle("heat-pump", "There is one that the files do not include", false),
        wattsPerK: amount("heat-loss", "Heat loss, W for each degree", [0, 1e6], 200),
        tapWaterKwh: amount("hot-water", "Heat for hot water, kWh a day", [0, 1e4], 6)
      })
    ],
    tariff: [
      "Tariff and grid",
      panel({
        kind: choice("tariff", "Prices", Object.keys(TARIFFS), {format: (kind) => TARIFFS[kind]}),
        buy: amount("buy", "Fixed or day price, € a kWh", [0, 5], 0.3),
        night: amount("night", "Price from 23:00 to 07:00", [0, 5], 0.24),
        sell: amount("sell", "Fixed selling price", [-1, 5], 0.07),
        markUp: amount("mark-up", "With a price file: mark-up and tax, € a kWh", [0, 5], 0.13),
        vat: amount("vat", "With a price file: VAT, %", [0, 100], 21),
        sellingFee: amount("fee", "With a price file: fee on selling", [0, 5], 0.02),
        peak: amount("peak", "Peak charge, € a kW and month", [0, 1000], 0),
        netMetering: toggle("net-metering", "Net metering", false),
        curtail: toggle("curtail", "PV may be switched off", false),
        limited: toggle("export-limited", "Export is limited, by switching PV off", false),
        exportKw: amount("export-kw", "If so, to this many kW", [0, 1e6], 5)
      })
    ],
    place: [
      "Place and period",
      panel({
        latitude: amount("latitude", "Latitude, for panels and heat pump", [-90, 90], 52.1),
        longitude: amount("longitude", "Longitude", [-180, 180], 5.2),
        timeZone: choice(
          "zone",
          "Time zone, for routines and tariffs",
          ["UTC", ...Intl.supportedValuesOf("timeZone")],
          {value: "Europe/Amsterdam"}
        ),
        from: moment("from", "First day (blank for the last year of data)", "date"),
        to: moment("to", "Last day", "date"),
        stepMinutes: choice("step", "Step", [15, 60], {
          format: (minutes) => (minutes === 15 ? "As the files, from 15 minutes" : "An hour, which is faster")
        })
      })
    ],
    run: [
      "Controllers",
      panel({
        controllers: several("controllers", "Compare", Object.keys(CONTROLLERS), {
          value: Object.keys(CONTROLLERS).filter((name) => name !== "min-peak" && name !== "min-operating-cost"),
          format: labelOf
        })
      })
    ]
  };
  const entries = Object.entries(groups);
  const folds = entries.map(
    ([name, [heading, controls]]) =>
      html`<details open=${name === "battery"}>
        <summary>${heading}</summary>
        ${controls}
      </details>`
  );
  return Object.defineProperty(html`<div class="settings">${folds}</div>`, "value", {
    get: () => Object.fromEntries(entries.map(([name, [, controls]]) => [name, (controls as HTMLInputElement).value]))
  });
}
