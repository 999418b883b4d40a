import {strToU8, zipSync} from "fflate";
import {readSeries} from "../lib/readers/read.js";
import {MINUTE_MS} from "../lib/series/grid.js";
import {indices} from "../lib/series/vectors.js";
import {isInputError} from "../lib/validation/input-error.js";
import {medianMs, wholeRun, type Measurement, type Suite} from "./harness.js";

const timeAt = (minute: number): string =>
  `${new Date(Date.UTC(2014, 0, 1) + minute * MINUTE_MS).toISOString().slice(0, 16)}Z`;
const readingsAt = (step: number): string[] =>
  [0.01, 0.007].map((kwh) => (1000 + kwh * (step + Math.sin(step))).toFixed(4));

/** Lines of up to 50 bytes. They go straight into one buffer, so that the peak memory is that of reading them. */
function fileOf(header: string, count: number, lineAt: (index: number) => string): Uint8Array {
  const bytes = Buffer.allocUnsafe(header.length + 50 * count);
  let length = bytes.write(header);
  for (let index = 0; index < count; index++) length += bytes.write(`\n${lineAt(index)}`, length);
  return bytes.subarray(0, length);
}

/** A meter's two counters, with semicolons and decimal commas. */
function meterFile(years: number, stepMinutes: number): Uint8Array {
  const lineAt = (step: number): string =>
    [timeAt(step * stepMinutes), ...readingsAt(step)].join(";").replaceAll(".", ",");
  return fileOf("time;Import (kWh);Export (kWh)", (years * 365 * 1440) / stepMinutes, lineAt);
}

/** The same counters for a year at 15 minutes, two levels deep in each record. */
function meterJson(): Uint8Array {
  const data = indices(365 * 96).map((step) => {
    const [importKwh, exportKwh] = readingsAt(step).map(Number);
    return {time: timeAt(15 * step), grid: {importKwh, exportKwh}};
  });
  return Buffer.from(JSON.stringify({data}));
}

/** The same as a workbook, with the times as a spreadsheet's count of days. */
function meterWorkbook(): Uint8Array {
  const header = ["time", "Import (kWh)", "Export (kWh)"].map((name) => `<c t="inlineStr"><is><t>${name}</t></is></c>`);
  const rows = indices(365 * 96).map((step) =>
    [41640 + step / 96, ...readingsAt(step)].map((value, at) => `<c r="${"ABC"[at]}${step + 2}"><v>${value}</v></c>`)
  );
  const data = [header, ...rows].map((cells, row) => `<row r="${row + 1}">${cells.join("")}</row>`).join("");
  const office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="${office}"><sheets><sheet name="Data" r:id="a"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="${office}/worksheet" Target="data.xml"/></Relationships>`,
    "xl/data.xml": `<worksheet><sheetData>${data}</sheetData></worksheet>`
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}

/** 112 million cells, in 225 MB. */
function oversizedFile(): Uint8Array {
  const columns = indices(1000);
  const header = `time,${columns.map((column) => `flat ${column} (kW)`).join()}`;
  const values = Buffer.from(`,${columns.map(() => 1).join()}`);
  const lines = indices(112_000).flatMap((step) => [Buffer.from(`\n${timeAt(step)}`), values]);
  return Buffer.concat([Buffer.from(header), ...lines]);
}

async function refuse(bytes: Uint8Array): Promise<void> {
  const outcome: unknown = await readSeries(bytes).catch((error: unknown) => error);
  if (!isInputError(outcome) || !outcome.message.includes("limit"))
    throw new Error("the file was not refused for its size");
}

async function timed(what: string, bytes: Uint8Array, runs: number, target?: string): Promise<Measurement> {
  return {what, value: await medianMs(() => readSeries(bytes), runs, 0), unit: "ms", target};
}

export const reading: Suite = async () => {
  const quarters = meterFile(1, 15);
  const measurements = [
    await timed("Reading a year at 15 minutes as CSV, first call", quarters, 1, "under 200"),
    await timed("  later calls", quarters, 5),
    await timed("  as a workbook, first call", meterWorkbook(), 1, "under 2,000"),
    await timed("  as JSON", meterJson(), 5),
    await timed("Reading a year at 1 minute", meterFile(1, 1), 1)
  ];
  let large = meterFile(10, 1);
  measurements.push(
    ...(await wholeRun("Reading ten years at 1 minute", () => readSeries(large), ["15", "under 1,000"]))
  );
  large = oversizedFile();
  const seconds = (await medianMs(() => refuse(large), 1, 0)) / 1000;
  return [...measurements, {what: "Refusing 112 million cells", value: seconds, unit: "s", target: "a few"}];
};
