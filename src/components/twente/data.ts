import {FileAttachment} from "observablehq:stdlib";
import type {Hourly} from "../../lib/studies/twente/inputs.js";
import type {Parameters} from "../../lib/studies/twente/parameters.js";
import {openArchive, type Archive} from "../archive.js";
import {startWorker, type Remote} from "../remote.js";
import type {Api} from "./worker.js";

export function openInputs(): Promise<Archive<Parameters>> {
  return openArchive(FileAttachment("../../data/twente-inputs.zip").arrayBuffer());
}

export function openResults(): Promise<Archive<Parameters>> {
  return openArchive(FileAttachment("../../data/twente.zip").arrayBuffer());
}

/** The study's model, in a worker. */
export async function startModel(inputs: Archive<Parameters>, invalidation?: Promise<unknown>): Promise<Remote<Api>> {
  const worker = startWorker<Api>(import.meta.resolve("./worker.js"), ["load", "demand", "run"], invalidation);
  await worker.load(inputs.parameters, inputs.series("hourly") as Hourly);
  return worker;
}
