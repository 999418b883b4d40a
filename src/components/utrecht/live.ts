import {FileAttachment} from "observablehq:stdlib";
import type {DayRequest, DayRun} from "../../lib/studies/utrecht/explorer.js";
import type {Parameters} from "../../lib/studies/utrecht/parameters.js";
import {openArchive, type Archive} from "../archive.js";
import {startWorker} from "../remote.js";
import type {Api} from "./worker.js";

/** The study's parameters and input series. */
export function openInputs(): Promise<Archive<Parameters>> {
  return openArchive(FileAttachment("../../data/utrecht-inputs.zip").arrayBuffer());
}

/** Returns a function that runs all five controllers on one day, in a worker. */
export async function dayRunner(
  inputs: Archive<Parameters>,
  invalidation?: Promise<unknown>
): Promise<(request: DayRequest) => Promise<DayRun[]>> {
  const worker = startWorker<Api>(import.meta.resolve("./worker.js"), ["load", "run"], invalidation);
  await worker.load(inputs.parameters, inputs.series("pv").pv);
  return worker.run;
}
