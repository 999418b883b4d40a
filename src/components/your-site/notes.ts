// What the reader should know of how the form and the files were put together.
import {dateInWords} from "../../lib/advice/words.js";
import {placeNamed} from "../../lib/scenario/places/index.js";
import type {ScenarioInput} from "../../lib/scenario/schema.js";
import {capitalised, decimal} from "../format.js";
import {meteredCars, usedAs, type ReadFile} from "./files.js";
import {currencyOf} from "./place.js";
import {OWN, startOf, type Settings} from "./settings.js";
import {changesSoon} from "./supply.js";

const said = (notes: unknown[]): string[] => notes.filter((note) => typeof note === "string");

/** Which rules and prices hold, where that is not plain from the form. */
function moneyNotes(settings: Settings): string[] {
  const {home, money, feedIn} = settings;
  const [town, currency] = [placeNamed(home.place), currencyOf(settings)];
  const changes = home.contract === OWN ? [] : changesSoon(home.contract, startOf(money));
  return said([
    ...changes.map(({from, what}) => `The answer already uses the rules from ${dateInWords(from)}. ${what}`),
    home.contract.startsWith("de-") &&
      home.kwp > 0 &&
      !feedIn.pvSince &&
      "Your panels are taken to be new. Older ones earn more for export: give their date under “Your contract's figures”.",
    town?.contract === null &&
      home.contract === OWN &&
      `There is no preset contract for ${town.name}, so the prices are those under “Your contract's figures”, in ${currency}. They start as placeholders.`,
    currency !== "EUR" &&
      `The usual prices of batteries and panels start as euro figures, read as ${currency} one for one. A real quote is better.`
  ]);
}

/** One tick adds a car or a heat pump, so the answer says what that stands for. */
function deviceNotes(files: readonly ReadFile[], {home, cars, heatPump}: Settings): string[] {
  const metered = meteredCars(files);
  const carNotes = cars.map(({present, days, km, leave, back, chargeKw}, index) => {
    const name = index === 0 ? "The car" : `Car ${index + 1}`;
    if (!present) return false;
    if (metered.includes(index + 1))
      return `${name} is taken out of the measured use. Its trips are read from its series, and it is ready by ${leave}.`;
    const trips = `drives ${decimal(km)} km on ${days.map(capitalised).join(", ")}, from ${leave} to ${back}`;
    return `${name} ${days.length > 0 ? trips : "never leaves"}, and is otherwise at its ${chargeKw} kW charger.`;
  });
  return said([
    ...carNotes,
    usedAs(files, "battery-charge") && "Your battery is taken out of the measured use, and steered anew.",
    home.hasHeatPump && `The heat pump heats a house that loses ${decimal(heatPump.wattsPerK)} W for each degree.`
  ]);
}

/** What the form adds to a measured load, or what the files lack. */
function meterNotes(files: readonly ReadFile[], {home}: Settings, site: ScenarioInput): string[] {
  if (!usedAs(files, "load") && !usedAs(files, "import")) {
    const isOpen = files.some(({inspection, uses}) =>
      inspection.series.some(({name, unit}) => unit === "kW" && !uses[name])
    );
    return said([
      isOpen &&
        "No column is used as your load or as what you take from the grid, so your use is modelled. Choose one under “Use as”."
    ]);
  }
  const added = [...site.vehicles!, ...site.batteries!].flatMap(({metered, name}) =>
    metered ? [] : name!.toLowerCase()
  );
  return said([
    added.length > 0 &&
      `Added on top of the measured use: ${added.join(", ")}. If your meter counts that already, give its own series under “Use as”, so that it is taken out first.`,
    site.heatPump && "The heat pump is added on top of the measured use. Untick it if your meter counts it already.",
    site.pvArrays!.length > 0 && "The files have no solar power, so the panels that you gave are modelled and added.",
    site.meter &&
      !site.meter.export &&
      home.kwp > 0 &&
      "The files have no export, so the advice sees no surplus from panels. If you have panels, add the export."
  ]);
}

export function notesOn(files: readonly ReadFile[], settings: Settings, site: ScenarioInput): string[] {
  return [...moneyNotes(settings), ...deviceNotes(files, settings), ...meterNotes(files, settings, site)];
}
