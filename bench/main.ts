// `npm run bench -- [suite...]`. Each suite runs in its own process, so that its memory is its own.
import {spawnSync} from "node:child_process";
import {cpus} from "node:os";
import {lookUp} from "../lib/validation/check.js";
import {adviceSpeed} from "./advice.js";
import {liveControls} from "./browser.js";
import {carPark} from "./car-park.js";
import {cologneStudy} from "./cologne.js";
import {delftHalfYear, replanning} from "./delft.js";
import {singleStore} from "./engine.js";
import type {Suite} from "./harness.js";
import {fromThePast} from "./past.js";
import {reading} from "./readers.js";
import {chargerMinimum, manyCars, negativePrices, tariffsAndWear, tenYears, twoStores} from "./sites.js";
import {twenteCampus} from "./twente.js";
import {dayProgram, utrechtStudy} from "./utrecht.js";

const SUITES: Record<string, Suite> = {
  utrecht: utrechtStudy,
  "day-program": dayProgram,
  "single-store": singleStore,
  "two-stores": twoStores,
  "negative-prices": negativePrices,
  "charger-minimum": chargerMinimum,
  "tariffs-and-wear": tariffsAndWear,
  "many-cars": manyCars,
  "car-park": carPark,
  "ten-years": tenYears,
  cologne: cologneStudy,
  replan: replanning,
  past: fromThePast,
  advice: adviceSpeed,
  delft: delftHalfYear,
  twente: twenteCampus,
  readers: reading,
  browser: liveControls
};

const names = process.argv.slice(2);
if (names.length === 1) {
  for (const {what, value, unit, target} of await lookUp(SUITES, names[0], "suite")()) {
    const figure = Number.isNaN(value)
      ? "not known"
      : `${Number(value.toPrecision(3)).toLocaleString("en", {maximumFractionDigits: 6})} ${unit}`;
    console.log(`${what.padEnd(62)}${figure.padEnd(12)}${target ? `target: ${target}` : ""}`);
  }
} else {
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
  for (const name of names.length > 0 ? names : Object.keys(SUITES)) {
    const {status} = spawnSync(process.execPath, [...process.execArgv, process.argv[1], name], {stdio: "inherit"});
    if (status !== 0) process.exitCode = 1;
  }
}
