import {strToU8, zipSync} from "fflate";
import {DateTime} from "luxon";
import Papa from "papaparse";

const ZONE = "Europe/Amsterdam";
const STARTS = ["2024-03-29T00:00", "2024-10-25T00:00", "2023-07-13T00:00"];
const HEADINGS = [
  {time: "Time", date: "Date", start: "Start", end: "End", import: "Import"},
  {time: "Tijd", date: "Datum", start: "Van", end: "Tot", import: "Afname"},
  {time: "Uhrzeit", date: "Datum", start: "Von", end: "Bis", import: "Netzbezug Zähler"}
];
const DATES = ["yyyy-MM-dd", "dd.MM.yyyy", "d-M-yyyy", "M/d/yyyy", "dd/MM/yy", "d MMM yyyy", "MMM d, yyyy"];
const CLOCKS = ["HH:mm", "H:mm:ss", "h:mm a"];

/** A workbook with one sheet. Numbers stay numbers. */
export function workbook(rows) {
  const cell = (value, column, row) => {
    const at = `r="${String.fromCharCode(65 + column)}${row + 1}"`;
    return typeof value === "number"
      ? `<c ${at}><v>${value}</v></c>`
      : `<c ${at} t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const files = {
    "xl/workbook.xml": `<workbook xmlns:r="${office}"><sheets><sheet name="Data" sheetId="1" r:id="a"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="${office}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    "xl/worksheets/sheet1.xml": `<worksheet><sheetData>${rows.map((cells, row) => `<row r="${row + 1}">${cells.map((value, column) => cell(value, column, row)).join("")}</row>`).join("")}</sheetData></worksheet>`
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])));
}

/** A random series of imports across a change of the clocks, written as a file in a random dialect. */
export function randomExport(random) {
  const pick = (options) => options[random.index(options.length)];
  const stepMinutes = pick([15, 30, 60]);
  const start = DateTime.fromISO(pick(STARTS), {zone: ZONE, locale: "en"});
  const steps = (start.plus({days: 3}) - start) / (stepMinutes * 60_000);
  const kw = Array.from({length: steps}, () => random.index(1500) / 250);
  const timeAt = (step) => start.plus({minutes: step * stepMinutes});

  const words = pick(HEADINGS);
  const kind = pick(["power", "energy", "counter"]);
  const isKilo = random.chance(0.5);
  const unit = `${isKilo ? "kW" : "W"}${kind === "power" ? "" : "h"}`;
  const amounts = kw.map((value) => value * (isKilo ? 1 : 1000) * (kind === "power" ? 1 : stepMinutes / 60));
  let reading = isKilo ? 4321 : 4_321_000;
  const values = (kind === "counter" ? [reading, ...amounts.map((amount) => (reading += amount))] : amounts).map(
    (value) => +value.toFixed(3)
  );

  const [date, clock] = [pick(DATES), pick(CLOCKS)];
  const local = (time) => time.toFormat(`${date} ${clock}`);
  const instants = [
    [[words.time], (time) => [local(time)]],
    [[words.time], (time) => [time.toISO()]],
    [[words.time], (time) => [time.toUTC().toISO()]],
    [["timestamp"], (time) => [time.toSeconds()]],
    [[words.date], (time) => [+(25569 + (time.toMillis() + time.offset * 60_000) / 86_400_000).toFixed(6)]],
    [[words.date, words.time], (time) => [time.toFormat(date), time.toFormat(clock)]]
  ];
  const intervals = [
    [[words.start, words.end], (time, end) => [local(time), local(end)]],
    [[words.end, words.start], (time, end) => [end.toISO(), time.toISO()]],
    [[words.end], (_, end) => [local(end)]],
    [[words.time], (time, end) => [`${local(time)} - ${local(end)}`]]
  ];
  const [timeHeadings, stampsOf] = pick(kind === "counter" ? instants : [...instants, ...intervals]);
  const isValueFirst = random.chance(0.25);
  const arrange = (times, value) => (isValueFirst ? [value, ...times] : [...times, value]);
  const recase = pick([(text) => text, (text) => text.toUpperCase(), (text) => text.toLowerCase()]);
  const header = arrange(
    timeHeadings,
    pick([`${words.import} (${unit})`, `${words.import} [${unit}]`, `${words.import}_${unit}`])
  ).map(recase);
  const rows = values.map((value, step) => arrange(stampsOf(timeAt(step), timeAt(step + 1)), value));
  if (random.chance(0.3)) rows.reverse();
  const table = [
    ...(random.chance(0.3) ? [["Meter export"], ["Made on", "2025-01-02"], []] : []),
    header,
    ...rows.flatMap((cells) => (random.chance(0.02) ? [[], cells] : [cells])),
    ...(random.chance(0.3)
      ? [
          arrange(
            timeHeadings.map(() => "Total"),
            12345
          )
        ]
      : [])
  ];

  const container = pick(["csv", "csv", "csv", "zip", "xlsx", "json"]);
  const expected = {startMs: start.toMillis(), stepMinutes, kw};
  if (container === "xlsx") return {bytes: workbook(table), ...expected};
  if (container === "json")
    return {
      bytes: strToU8(
        JSON.stringify({data: rows.map((cells) => Object.fromEntries(header.map((name, at) => [name, cells[at]])))})
      ),
      ...expected
    };
  const delimiter = pick([",", ";", "\t"]);
  // Four decimals keep a number from looking like a thousand, which would rightly get a question.
  const style = {useGrouping: random.chance(0.4), minimumFractionDigits: 4, maximumFractionDigits: 6};
  const numbers = new Intl.NumberFormat(pick(["en", "de"]), style);
  const write = (cell) =>
    typeof cell === "number"
      ? cell > 1e9
        ? String(cell)
        : numbers.format(cell).replace(/^(45)[.,](\d{3}[.,]\d{4,})$/, "$1$2")
      : cell;
  const quoted = (text) => (text.includes(delimiter) ? `"${text}"` : text);
  const text = table.map((cells) => cells.map(write).map(quoted).join(delimiter)).join(pick(["\n", "\r\n"]));
  const bytes = pick([
    () => Buffer.from(text),
    () => Buffer.from(`\ufeff${text}`),
    () => Buffer.from(`\ufeff${text}`, "utf16le"),
    () => Buffer.from(text.replaceAll("\u202f", " "), "latin1")
  ])();
  return {bytes: container === "zip" ? zipSync({"export.csv": bytes}) : bytes, ...expected, text};
}

const DATE = /(?<![\d.])(?:(\d{4})-(\d\d)-(\d\d)|(\d\d?)[./-](\d\d?)[./-](\d{4}))(T?)/g;
const OTHER_DATES = [
  ...["yyyy-MM-dd", "dd.MM.yyyy", "d/M/yyyy", "M/d/yyyy", "yyyy/MM/dd", "d MMM yyyy"].map((format) => [format, "en"]),
  ...["fr", "it", "sv", "fi"].map((locale) => ["d MMMM yyyy", locale]),
  ["d 'de' MMMM 'de' yyyy", "es"]
];

/** A table as another program would save it: with other dates, decimal marks, separators, line ends and bytes. */
export function respelled(text, random) {
  const pick = (options) => options[random.index(options.length)];
  const {data} = Papa.parse(text.replace(/^sep=.\r?\n/, ""), {delimiter: text.includes(";") ? ";" : ","});
  const [format, locale] = pick(OTHER_DATES);
  const [delimiter, mark] = pick([",.", ";,", ";.", "\t,", "\t."]);
  const dateOf = (_, year, month, day, dayFirst, monthSecond, yearLast, beforeTime) =>
    DateTime.utc(+(year ?? yearLast), +(month ?? monthSecond), +(day ?? dayFirst)).toFormat(format, {locale}) +
    (beforeTime && " ");
  const cellOf = (cell) =>
    /^-?\d+[.,]\d+$/.test(cell)
      ? // A fourth decimal keeps a number from looking like a thousand, which would rightly get a question.
        `${cell.replace(/[.,]/, mark)}0`.replace(/(?<=[.,]\d{3})$/, "0")
      : cell.replace(DATE, dateOf);
  const written = Papa.unparse(
    data.map((cells) => cells.map(cellOf)),
    {delimiter, quotes: random.chance(0.3), newline: pick(["\n", "\r\n", "\r"])}
  );
  const [lead, encoding] = pick([
    ["", "utf8"],
    ["\ufeff", "utf8"],
    ["\ufeff", "utf16le"],
    ["", "latin1"]
  ]);
  return {bytes: Buffer.from(lead + written, encoding), text: written};
}
