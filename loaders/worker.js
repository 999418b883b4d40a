// The entry of every pool worker. It is JavaScript because a worker thread does not inherit the TypeScript loader.
import {workerData} from "piscina";
import {importSource} from "./source.js";

let runner;

export default async function run(task) {
  try {
    runner ??= importSource(workerData.module).then((module) => module.default(workerData.setup));
    return {result: await (await runner)(task)};
  } catch (error) {
    // An error loses its class between threads, so the user's faults travel as plain answers.
    if (error?.name === "InputError") return {refusal: error.message};
    throw error;
  }
}
