import {html} from "npm:htl";
import {INTEREST_RATE, PURCHASE_DEFAULTS} from "../../lib/scenario/purchase-defaults.js";
import {currencySign} from "../../lib/analysis/figures.js";
import {CONTRACTS} from "../../lib/scenario/contracts/index.js";
import {placeNamed, PLACES} from "../../lib/scenario/places/index.js";
import {amount, choice, moment, optionalAmount, several, toggle} from "../controls.js";
import {upgradeSettings} from "../link.js";
import {feedInFields, figureFields, ownTariffFields} from "./contract-fields.js";
import {CONTROLLERS, controllerName, USUAL_CONTROLLERS} from "./controllers.js";
import {
  batteryQuoteFields,
  carFields,
  group,
  heatPumpFields,
  ownBatteryFields,
  pvQuoteFields,
  roofFields
} from "./device-fields.js";
import {allShownIf, entriesOf, refresh, shownIf, withValue, type Field} from "./fields.js";
import {currencyOf} from "./place.js";
import {OWN, SETTINGS_VERSION, startOf, upgraded, type Home, type Settings} from "./settings.js";

/** The six fields that a first answer needs. */
function homeFields(): Record<keyof Home, HTMLFormElement> {
  const inWords = (name: string): string => {
    const place = placeNamed(name);
    return place ? `${name}, ${place.country}` : "Elsewhere, by its coordinates";
  };
  const names = PLACES.map(({name}) => name).sort((a, b) => a.localeCompare(b, "en"));
  const place = choice("place", "The nearest town", [...names, OWN], {value: "Utrecht", format: inWords});
  const usualContract = (): Home["contract"] => placeNamed(place.value)?.contract ?? OWN;
  const contract = choice("contract", "Your contract", [...Object.keys(CONTRACTS), OWN] as Home["contract"][], {
    value: usualContract(),
    format: (id) => (id === OWN ? "My own prices" : CONTRACTS[id].name)
  });
  const regionOf = (id: Home["contract"]): string => (id === OWN ? OWN : CONTRACTS[id].region);
  let lastRegion = regionOf(usualContract());
  // A town in another country brings that country's contract with it.
  place.addEventListener("input", () => {
    if (place.value === OWN || regionOf(usualContract()) === lastRegion) return;
    lastRegion = regionOf(usualContract());
    if (regionOf(contract.value) === lastRegion) return;
    contract.value = usualContract();
    contract.dispatchEvent(new Event("input"));
  });
  return {
    place,
    yearlyKwh: amount("use", "kWh a year, without car and heat pump", [0, 1e7], 3000),
    kwp: amount("panels", "Solar panels, kWp (a panel is about 0.4)", [0, 1e5], 4),
    contract,
    hasCar: toggle("car", "An electric car", false),
    hasHeatPump: toggle("heat-pump", "A heat pump", false)
  };
}

function moneyFields(): Field<Settings["money"]> {
  const {battery, pv} = PURCHASE_DEFAULTS;
  return group({
    buyOn: moment("start", "Count from (blank for today)", "date"),
    interest: amount("interest", "Interest above inflation, % a year", [0, 50], 100 * INTEREST_RATE),
    trend: amount("trend", "Energy prices rise above inflation, % a year", [-20, 20], 0),
    batteryFixed: amount("battery-fixed", "Usual price of a battery: fixed part, ¤", [0, 1e8], battery.fixedEur),
    batteryPerKwh: amount("battery-eur", "Usual price of a battery: ¤ a kWh", [0, 1e7], battery.eurPerKwh),
    hasRoof: toggle("roof", "There is room for more panels", true),
    pvFixed: amount("pv-fixed", "Usual price of panels: fixed part, ¤", [0, 1e8], pv.fixedEur),
    pvPerKwp: amount("pv-eur", "Usual price of panels: ¤ a kWp", [0, 1e7], pv.eurPerKwp)
  });
}

function gridFields(): Field<Settings["grid"]> {
  const limited = toggle("export-limited", "Export is limited, by switching PV off", false);
  return group({
    importKw: optionalAmount("import-kw", "Import limit, kW (3 × 25 A is 17)", [0.1, 1e6], "no limit"),
    curtail: toggle("curtail", "PV may be switched off", false),
    limited,
    exportKw: shownIf(() => limited.value, amount("export-kw", "Export limit, kW", [0, 1e6], 5))
  });
}

const STEPS = {auto: "An hour, or 15 minutes under a peak charge", 15: "As the files, from 15 minutes", 60: "An hour"};

function placeFields(isElsewhere: () => boolean): Field<Settings["place"]> {
  const zones = ["UTC", ...Intl.supportedValuesOf("timeZone")];
  return group({
    ...allShownIf(isElsewhere, {
      latitude: amount("latitude", "Latitude", [-90, 90], 52.1),
      longitude: amount("longitude", "Longitude", [-180, 180], 5.2),
      timeZone: choice("zone", "Time zone", zones, {value: "Europe/Amsterdam"})
    }),
    from: moment("from", "First day of the files to use (blank for the last year)", "date"),
    to: moment("to", "Last day of the files to use", "date"),
    step: choice("step", "Step", ["auto", 15, 60] as const, {format: (step) => STEPS[step]})
  });
}

export type SettingsForm = Field<Settings> & {
  /** The folded groups, which stand further down the page. */
  readonly details: HTMLElement;
  /** All that was entered, in words, for a printed report. It takes the settings so that its cell follows them. */
  readonly entered: (settings: Settings, files: readonly {name: string}[]) => HTMLElement;
};

/** The home's few fields. Its value holds the details too. */
export function settingsForm(): SettingsForm {
  upgradeSettings(SETTINGS_VERSION, upgraded);
  const home = homeFields();
  const contract = (): Home["contract"] => home.contract.value as Home["contract"];
  const isGerman = (): boolean => contract().startsWith("de-");
  const [money, feedIn] = [moneyFields(), feedInFields()];
  const controllers = several("controllers", "Compare", Object.keys(CONTROLLERS), {
    value: USUAL_CONTROLLERS,
    format: controllerName
  });
  const parts: {[Name in keyof Settings]: Field<Settings[Name]>} = {
    home: group(home),
    cars: carFields(home.hasCar),
    roofs: roofFields(home.kwp),
    ownBattery: ownBatteryFields(),
    heatPump: heatPumpFields(),
    batteryQuotes: batteryQuoteFields(),
    pvQuotes: pvQuoteFields(),
    figures: figureFields(() => [contract(), startOf(money.value), feedIn.value.pvSince]),
    feedIn: shownIf(isGerman, feedIn),
    tariff: shownIf(() => contract() === OWN, ownTariffFields()),
    grid: gridFields(),
    money,
    place: placeFields(() => home.place.value === OWN),
    run: group({controllers})
  };
  const fold = (heading: string, ...fields: HTMLElement[]): HTMLElement =>
    html`<details>
      <summary>${heading}</summary>
      ${fields}
    </details>`;
  const folds = [
    fold("Your contract's figures", parts.feedIn, parts.figures, parts.tariff),
    shownIf(() => parts.cars.value.some(({present}) => present), fold("Your cars", parts.cars)),
    shownIf(() => home.hasHeatPump.value as boolean, fold("Your heat pump", parts.heatPump)),
    fold("Your panels and battery", parts.roofs, parts.ownBattery),
    fold("Quotes for a battery or panels", parts.batteryQuotes, parts.pvQuotes),
    fold("Interest and usual prices", parts.money),
    fold("Limits of your connection", parts.grid),
    fold("Place and period", parts.place),
    fold("Controllers for the closer look", parts.run)
  ];
  const read = (): Settings =>
    Object.fromEntries(Object.entries(parts).map(([name, {value}]) => [name, value])) as unknown as Settings;
  const form = withValue(html`<div class="settings">${parts.home}</div>`, read);
  const details = html`<div class="settings">${folds}</div>`;
  const update = (): void => {
    const sign = currencySign(currencyOf(read()));
    for (const part of [form, details]) refresh(part, sign);
  };
  update();
  form.addEventListener("input", update);
  details.addEventListener("input", () => form.dispatchEvent(new Event("input")));
  // Coordinates are the first thing that a place elsewhere needs.
  home.place.addEventListener(
    "input",
    () => home.place.value === OWN && parts.place.closest("details")!.setAttribute("open", "")
  );

  const entered: SettingsForm["entered"] = (_, files) =>
    html`<div class="entered">
      <p>Files: ${files.map(({name}) => name).join(", ") || "none"}.</p>
      ${[form, ...folds].map((part) => {
        const rows = entriesOf(part).flatMap(([label, value]) => [html`<dt>${label}</dt>`, html`<dd>${value}</dd>`]);
        const heading = part.querySelector("summary")?.textContent ?? "Your home";
        return rows.length > 0
          ? html`<section>
              <h3>${heading}</h3>
              <dl>${rows}</dl>
            </section>`
          : null;
      })}
    </div>`;
  return Object.assign(form, {details, entered});
}
