import * as Plot from "@observablehq/plot";
import type {Driver} from "../../lib/profiles/drivers.js";
import {NARROW} from "../figure.js";
import {decimal} from "../format.js";
import type {Key} from "../palette.js";

export const OUTING_KEYS: Key[] = [
  {label: "Work or education", colour: "var(--car-1)"},
  {label: "Other outings", colour: "var(--car-2)"}
];

export function describeDriver({age, gender, status}: Driver): string {
  return `${gender === "male" ? "Man" : "Woman"}, ${age}, ${status}`;
}

/** When each driver's car is away from home, over the week. */
export function timelines(drivers: readonly (Driver & {number: number})[], width: number): Plot.PlotOptions {
  const name = (driver: (typeof drivers)[number]): string =>
    width < NARROW ? `${driver.number}` : `${driver.number}. ${describeDriver(driver)}`;
  const outings = drivers.flatMap((driver) => driver.week.map((outing) => ({...outing, name: name(driver)})));
  type Shown = (typeof outings)[number];
  return {
    height: 50 + 22 * drivers.length,
    marginLeft: width < NARROW ? 34 : 200,
    marginTop: 6,
    x: {
      domain: [0, 7],
      ticks: [0, 1, 2, 3, 4, 5, 6].map((day) => day + 0.5),
      tickFormat: (day: number) => "Mon Tue Wed Thu Fri Sat Sun".split(" ")[day - 0.5],
      tickSize: 0,
      label: null
    },
    y: {domain: drivers.map(name), label: null, tickSize: 0},
    marks: [
      Plot.gridX([0, 1, 2, 3, 4, 5, 6, 7], {strokeOpacity: 0.2}),
      Plot.barX(outings, {
        x1: ({from}: Shown) => from / 96,
        x2: ({to}: Shown) => Math.min(7, to / 96),
        y: "name",
        fill: ({purpose}: Shown) => OUTING_KEYS[purpose === "work" || purpose === "education" ? 0 : 1].colour,
        title: ({purpose, km, from, to}: Shown) => `${purpose}: ${decimal(km)} km, ${(to - from) / 4} h`,
        tip: true
      })
    ]
  };
}
