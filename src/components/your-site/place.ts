// What follows from the place and the contract that the reader chose.
import {CONTRACTS} from "../../lib/scenario/contracts/index.js";
import {placeNamed, type Town} from "../../lib/scenario/places/index.js";
import {OWN, type Settings} from "./settings.js";

/** The chosen town, or else the coordinates and the time zone that were given. */
export function whereOf({home, place}: Settings): Pick<Town, "latitude" | "longitude" | "timeZone"> {
  const {latitude, longitude, timeZone} = placeNamed(home.place) ?? place;
  return {latitude, longitude, timeZone};
}

export function currencyOf({home: {contract}, tariff}: Settings): string {
  return contract === OWN ? tariff.currency : CONTRACTS[contract].currency;
}
