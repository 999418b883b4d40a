// From the form and the files to ordinary scenarios, which are all that the page runs.

import {placeNamed} from "../../lib/scenario/places/index.js";
import type {ScenarioInput} from "../../lib/scenario/schema.js";
import {HOUR_MS, isoTime} from "../../lib/series/grid.js";
import {InputError} from "../../lib/validation/input-error.js";
import {CONTROLLERS} from "./controllers.js";
import {arrayOf, batteryOf, heatPumpOf, offersOf, vehicleOf} from "./devices.js";
import {meteredCars, usedAs, WEATHER_ROLES, weatherFile, type ReadFile, type Use} from "./files.js";
import {notesOn} from "./notes.js";
import {whereOf} from "./place.js";
import {startOf, type Settings} from "./settings.js";
import {columnFor, covers, fileSpec, spanFor, stepFor, type Source, type Span} from "./sources.js";
import {followsMarket, hasPeakCharge, supplyOf} from "./supply.js";

/** All that the page asks of the library. */
export interface Questions {
  /** For `sunshift advise`. */
  readonly advice: ScenarioInput;
  /** For `sunshift simulate`: the site with its first quote of each kind, under each chosen controller. */
  readonly closerLook: ScenarioInput;
  /** The same site with nothing bought and nothing steered. */
  readonly reference: ScenarioInput;
  /** The days that are simulated, before advice completes them to a year. */
  readonly span: Span;
  /** How the form and the files were put together, where the reader might expect otherwise. */
  readonly notes: string[];
}

/** The library lets a weather file's ends hold for this long. */
const WEATHER_SLACK_MS = 3 * HOUR_MS;

/** What the files say of the load and the PV. The load is modelled if they do not. */
function powersOf(files: readonly ReadFile[], {home}: Settings): Pick<ScenarioInput, "load" | "meter" | "pv"> {
  const [imported, exported, load, pv] = (["import", "export", "load", "pv"] as const).map((use) =>
    columnFor(files, use)
  );
  if (load && (pv || !imported)) return {load, pv};
  if (imported) return {meter: {import: imported, export: exported}, pv};
  if (exported)
    throw new InputError(
      "The files give what goes to the grid, but not what comes from it. Choose that column under “Use as”."
    );
  return {load: {model: placeNamed(home.place)?.household ?? "dutch-household", yearlyKwh: home.yearlyKwh}, pv};
}

/** The home's cars and battery, each with its own series if the meter counts it. */
function storesOf(files: readonly ReadFile[], settings: Settings): Pick<ScenarioInput, "batteries" | "vehicles"> {
  const {cars, ownBattery} = settings;
  const [charge, discharge] = [columnFor(files, "battery-charge"), columnFor(files, "battery-discharge")];
  const unknown = meteredCars(files).find((number) => !cars[number - 1]?.present);
  if (unknown)
    throw new InputError(
      `A file has the charging of car ${unknown}. Tick ${unknown === 1 ? "“An electric car”" : `“There is a car ${unknown}” under “Your cars”`}, and give its battery and charger.`
    );
  if ((charge ?? discharge) && ownBattery.capacityKwh === 0)
    throw new InputError("A file has the series of your battery. Give its size under “Your panels and battery”.");
  if (discharge && !charge)
    throw new InputError("A file has what comes out of your battery. Also choose what goes into it, under “Use as”.");
  return {
    batteries:
      ownBattery.capacityKwh > 0
        ? [{name: "Your battery", ...batteryOf(ownBattery), ...(charge && {metered: {charge, discharge}})}]
        : [],
    vehicles: cars.flatMap((car, index) => {
      const charge = columnFor(files, `car-${index + 1}`);
      if (!car.present) return [];
      // A car's own series shows when it was at home, and what it had used.
      return {...vehicleOf(car, index + 1), ...(charge && {metered: {charge, readyBy: car.leave}, routine: []})};
    })
  };
}

/** The weather file, unless it was fetched for another place. */
function localWeather(
  files: readonly ReadFile[],
  settings: Settings,
  note: (text: string) => void
): Source | undefined {
  const file = weatherFile(files);
  if (!file) return undefined;
  const {latitude, longitude} = whereOf(settings);
  if (file.fetched && Math.hypot(file.fetched.latitude - latitude, file.fetched.longitude - longitude) > 0.02)
    return void note(`${file.name} was fetched for another place, so it is not used.`);
  return {file, series: file.inspection.series.find(({role}) => WEATHER_ROLES.includes(role))!};
}

export function questionsOf(files: readonly ReadFile[], settings: Settings): Questions {
  const {home, money, grid, place} = settings;
  const notes: string[] = [];
  const powers = powersOf(files, settings);
  const isMeasured = Boolean(usedAs(files, "load") ?? usedAs(files, "import"));
  const panelsAreInFiles = Boolean(powers.pv ?? powers.meter);
  const stores = storesOf(files, settings);
  const uses: Use[] = [
    ...(powers.meter ? (["import", "export"] as const) : (["load"] as const)),
    ...meteredCars(files).map((number) => `car-${number}` as const),
    ...(["pv", "battery-charge", "battery-discharge"] as const)
  ];
  const measured = uses.flatMap((use) => usedAs(files, use) ?? []);
  const prices = usedAs(files, "price");
  const weather = localWeather(files, settings, (text) => notes.push(text));
  const isDated = weather && !weather.file.inspection.typicalYear;
  const needed = [...measured, ...(prices && followsMarket(settings) ? [prices] : [])];
  // Where nothing else sets the days, they are those of the prices or the weather.
  const span = spanFor(needed.length > 0 ? needed : prices ? [prices] : isDated ? [weather] : [], settings);
  const inner = {startMs: span.startMs + WEATHER_SLACK_MS, endMs: span.endMs - WEATHER_SLACK_MS};
  const usesWeather = weather && (!isDated || covers(weather.series, inner));
  const usesPrices = prices && (followsMarket(settings) || covers(prices.series, span));
  if (usesWeather) notes.push(`The weather is that of “${weather.file.name}”.`);
  if (weather && !usesWeather)
    notes.push(`${weather.file.name} does not cover the days of your other files, so it is not used.`);
  if (prices && !usesPrices)
    notes.push(`${prices.file.name} does not cover the days of your other files, so its prices are not used.`);

  const {changes, ...supply} = supplyOf(settings, usesPrices ? columnFor(files, "price") : undefined, panelsAreInFiles);
  const askedMinutes = place.step === "auto" ? (hasPeakCharge(settings) ? 15 : 60) : place.step;
  const {timeZone, ...location} = whereOf(settings);
  const roofs = settings.roofs.filter(({kwp}) => kwp > 0);
  const site: ScenarioInput = {
    version: 1,
    name: "Your site",
    ...(placeNamed(home.place) ? {place: home.place} : {location}),
    timeZone,
    period: {
      start: isoTime(span.startMs),
      end: isoTime(span.endMs),
      stepMinutes: stepFor(isMeasured ? needed : [], askedMinutes)
    },
    ...powers,
    weather: usesWeather ? {...fileSpec(files, weather.file), gaps: "fill"} : undefined,
    pvArrays: panelsAreInFiles ? [] : roofs.map(arrayOf),
    heatPump: home.hasHeatPump ? heatPumpOf(settings.heatPump) : undefined,
    ...supply,
    grid: {
      curtailPv: grid.curtail || grid.limited || undefined,
      exportKw: grid.limited ? grid.exportKw : undefined,
      importKw: grid.importKw ?? undefined
    },
    ...stores
  };

  const offers = offersOf(settings);
  const advice: ScenarioInput = {
    ...site,
    offers,
    interestRate: money.interest / 100,
    advice: {
      buyOn: startOf(money),
      priceTrend: money.trend / 100,
      changes,
      battery: {fixedEur: money.batteryFixed, eurPerKwh: money.batteryPerKwh},
      pv: money.hasRoof && {fixedEur: money.pvFixed, eurPerKwp: money.pvPerKwp}
    }
  };
  const reference = {...site, controllers: [{name: "uncontrolled", label: "reference"}]};
  return {
    advice,
    closerLook: closerLookOf(advice, site, settings),
    reference,
    span,
    notes: [...notesOn(files, settings, site), ...notes]
  };
}

function closerLookOf({offers = []}: ScenarioInput, site: ScenarioInput, {run}: Settings): ScenarioInput {
  const bought = offers.flatMap(({battery}) => (battery ? {...battery, name: "New battery"} : [])).slice(0, 1);
  const batteries = [...site.batteries!, ...bought];
  const steersHeat = site.heatPump?.steer !== undefined;
  const canSteer = batteries.length + site.vehicles!.length > 0 || steersHeat;
  const chosen = Object.keys(CONTROLLERS).filter((name) => canSteer && run.controllers.includes(name));
  return {
    ...site,
    batteries,
    pvArrays: [...site.pvArrays!, ...offers.flatMap(({pvArray}) => pvArray ?? []).slice(0, 1)],
    controllers: ["uncontrolled", ...chosen.map((name) => CONTROLLERS[name])]
  };
}
