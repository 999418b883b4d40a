export {colourOf, keyOf, labelOf, storeKeys, type Key} from "../lib/plot/keys.js";

export const MONTHS = "January February March April May June July August September October November December".split(
  " "
);
