// `npm run outside -- [--data DIR] [--benchmarks DIR]` runs the comparisons whose files are there, prints them, and
// writes them to data/outside.json. The others stay as they are.
import {parseArgs} from "node:util";
import {isInputError} from "../../lib/validation/input-error.js";
import {writeAtomically} from "../files.js";
import {OUTSIDE_PATH, OUTSIDE_VERSION, outsideResults} from "./results.js";

const rounded = (_: string, value: unknown): unknown => (typeof value === "number" ? Number(value.toFixed(5)) : value);

try {
  const {values} = parseArgs({options: {data: {type: "string"}, benchmarks: {type: "string"}}});
  const today = new Date().toISOString().slice(0, 10);
  const results = Object.entries(await outsideResults(values));
  const comparisons = Object.fromEntries(results.map(([name, result]) => [name, {archived: today, ...result}]));
  await writeAtomically(OUTSIDE_PATH, `${JSON.stringify({version: OUTSIDE_VERSION, comparisons}, rounded, 2)}\n`);
  for (const [name, {archived, rows}] of results) {
    console.log(archived ? `${name}: its files are not there, so the run of ${archived} stays` : name);
    if (!archived) console.table(JSON.parse(JSON.stringify(rows, rounded)));
  }
} catch (error) {
  if (!isInputError(error)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
