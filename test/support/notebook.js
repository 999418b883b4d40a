import {toPage} from "../../src/components/notebook/formats.js";
import {STARTERS} from "../../src/components/notebook/starters.js";

export const EDITS = ["const terminals = 60;", "`${terminals + 1} of ${tables.runs.numRows > 0}`"];

/** The page that Twente's notebook gives after those edits. One test downloads exactly this, and another builds it. */
export const EDITED_PAGE = toPage([...EDITS, ...STARTERS.twente.slice(1)], "twente", [
  "sunshift",
  "Plot",
  "d3",
  "ss",
  "kit",
  "tables",
  "rows",
  "parameters"
]);
