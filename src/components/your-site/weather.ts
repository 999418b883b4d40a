// Fetching the weather is the one thing on this page that tells another service anything, so it waits to be asked.
import {html} from "npm:htl";
import {placeNamed} from "../../lib/scenario/places/index.js";
import {DAY_MS, isoTime} from "../../lib/series/grid.js";
import {messageOf} from "../../lib/validation/input-error.js";
import {button} from "../buttons.js";
import type {ReadFile, UserFile} from "./files.js";
import {whereOf} from "./place.js";
import {questionsOf} from "./scenario.js";
import type {Settings} from "./settings.js";

/** Two decimals are about a kilometre, which is finer than the weather and does not point at a house. */
const rounded = (degrees: number): number => Number(degrees.toFixed(2));

const PATIENCE_MS = 30_000;

async function fetchedFor(files: readonly ReadFile[], settings: Settings): Promise<UserFile> {
  const {fetchWeather} = await import("../../lib/readers/open-meteo.js");
  const {span} = questionsOf(
    files.filter(({fetched}) => !fetched),
    settings
  );
  const where = whereOf(settings);
  const [latitude, longitude] = [where.latitude, where.longitude].map(rounded);
  // Advice completes a shorter period to the year that starts with it.
  const [firstDay, lastDay] = [span.startMs, Math.max(span.endMs, span.startMs + 366 * DAY_MS) - 1].map((ms) =>
    isoTime(ms).slice(0, 10)
  );
  const {bytes, credit, warnings} = await fetchWeather(
    {latitude, longitude, firstDay, lastDay},
    {fetch: (url) => fetch(url, {referrerPolicy: "no-referrer", signal: AbortSignal.timeout(PATIENCE_MS)})}
  );
  const notes = [credit, ...warnings].map((note) => `${note}.`);
  const name = `weather ${placeNamed(settings.home.place)?.name ?? `${latitude} ${longitude}`}.csv`;
  return {name, bytes, options: {timeZone: where.timeZone}, uses: {}, fetched: {latitude, longitude, notes}};
}

export function weatherOffer(
  files: readonly ReadFile[],
  settings: Settings,
  add: (file: UserFile) => void
): HTMLElement {
  const {latitude, longitude} = whereOf(settings);
  const status = html`<p role="status"></p>`;
  const fetchIt = async (element: HTMLElement): Promise<void> => {
    element.toggleAttribute("disabled", true);
    status.replaceChildren("Fetching…");
    try {
      add(await fetchedFor(files, settings));
      status.replaceChildren();
    } catch (error) {
      status.replaceChildren(html`<span class="problem">The weather could not be fetched: ${messageOf(error)}</span>`);
    }
    element.toggleAttribute("disabled", false);
  };
  return html`<div class="actions weather-offer">
    ${button("Fetch the real weather", fetchIt)}
    <p>
      This sends your place (${rounded(latitude)}, ${rounded(longitude)}) and the dates to another service,
      <a href="https://open-meteo.com">Open-Meteo</a>, which also sees your internet address. Nothing else is sent. It
      is free for non-commercial use.
    </p>
    ${status}
  </div>`;
}
