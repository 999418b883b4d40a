import {FileAttachment} from "observablehq:stdlib";
import type {Parameters} from "../../lib/studies/cologne/parameters.js";
import {openArchive, type Archive} from "../archive.js";
import {startWorker, type Remote} from "../remote.js";
import type {Api} from "./worker.js";

export function openInputs(): Promise<Archive<Parameters>> {
  return openArchive(FileAttachment("../../data/cologne-inputs.zip").arrayBuffer());
}

export function openResults(): Promise<Archive<Parameters>> {
  return openArchive(FileAttachment("../../data/cologne.zip").arrayBuffer());
}

/** The study's model, in a worker. */
export async function startModel(inputs: Archive<Parameters>, invalidation?: Promise<unknown>): Promise<Remote<Api>> {
  const worker = startWorker<Api>(
    import.meta.resolve("./worker.js"),
    ["load", "weeks", "pvKw", "drivers", "run"],
    invalidation
  );
  await worker.load(inputs.parameters, inputs.series("pv").pv);
  return worker;
}
