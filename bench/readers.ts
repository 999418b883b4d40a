import {readSeries} from "../lib/readers/read.js";
import {MINUTE_MS} from "../lib/series/grid.js";
import {indices} from "../lib/series/vectors.js";
import {medianMs, wholeRun, type Suite} from "./harness.js";

/** A meter's two counters, with semicolons and decimal commas. */
function meterFile(years: number, stepMinutes: number): Uint8Array {
  const perDay = 1440 / stepMinutes;
  const days = indices(365 * years).map((day) => {
    const rows = indices(perDay).map((part) => {
      const step = day * perDay + part;
      const time = new Date(Date.UTC(2014, 0, 1) + step * stepMinutes * MINUTE_MS).toISOString().slice(0, 16);
      const counters = [0.01, 0.007].map((kwh) => (1000 + kwh * (step + Math.sin(step))).toFixed(4).replace(".", ","));
      return `${time}Z;${counters.join(";")}\n`;
    });
    return Buffer.from(rows.join(""));
  });
  return Buffer.concat([Buffer.from("time;Import (kWh);Export (kWh)\n"), ...days]);
}

export const reading: Suite = async () => {
  const [quarters, minutes, decade] = [meterFile(1, 15), meterFile(1, 1), meterFile(10, 1)];
  return [
    {
      what: "Reading a year at 15 minutes, first call",
      value: await medianMs(() => readSeries(quarters), 1, 0),
      unit: "ms",
      target: "under 1,000"
    },
    {what: "Reading a year at 1 minute", value: (await medianMs(() => readSeries(minutes), 1, 0)) / 1000, unit: "s"},
    ...(await wholeRun("Reading ten years at 1 minute", () => readSeries(decade), ["ten times that", ""]))
  ];
};
