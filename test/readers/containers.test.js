// The kinds of file around a table: workbooks, Parquet, Arrow, zip and gzip, and those that are only named.
import {readFileSync} from "node:fs";
import {gzipSync} from "node:zlib";
import {strToU8, zipSync} from "fflate";
import {parquetWriteBuffer} from "hyparquet-writer";
import {describe, expect, test} from "vitest";
import {Allowance} from "../../lib/readers/allowance.js";
import {sheetsOf} from "../../lib/readers/containers.js";
import {unpackLz4Frame} from "../../lib/readers/lz4.js";
import {readSeries} from "../../lib/readers/read.js";
import {isoTime} from "../../lib/series/grid.js";
import {indices} from "../../lib/series/vectors.js";
import {InputError} from "../../lib/validation/input-error.js";
import {rounded} from "../support/sites.js";

const sample = (name) => new Uint8Array(readFileSync(`test/readers/binary/${name}`));
const zipOf = (files, options) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([path, part]) => [path, typeof part === "string" ? strToU8(part) : part])
    ),
    options
  );
const latin1 = (text) => Buffer.from(text, "latin1");

async function cellsOf(bytes) {
  const rows = [];
  for (const sheet of await sheetsOf(bytes)) sheet.forEachRow((cells) => void rows.push(cells));
  return rows;
}

const IN_UTC = "2024-03-30T00:00:00Z";
const ON_THE_CLOCK = "2024-03-29T23:00:00Z";
const SAMPLES = [
  ["zoned-snappy.parquet", IN_UTC],
  ["nanoseconds-gzip.parquet", ON_THE_CLOCK],
  ["date-and-time-zstd.parquet", ON_THE_CLOCK],
  ["time-index-lz4.parquet", IN_UTC],
  ["row-index-uncompressed.parquet", ON_THE_CLOCK],
  ["zoned-lz4.feather", IN_UTC],
  ["date-and-time-zstd.feather", ON_THE_CLOCK],
  ["dates-1904.xlsx", ON_THE_CLOCK]
];

test.each(SAMPLES)("%s of another program gives its table", async (name, start) => {
  const {series, unitless} = await readSeries(sample(name), {timeZone: "Europe/Amsterdam"});
  expect(unitless).toEqual([]);
  expect(series.map(({role, grid, values}) => [role, isoTime(grid.startMs), rounded(values)])).toEqual([
    ["import", start, indices(48).map((row) => ((5 * row) % 8) / 2)],
    ["price", start, indices(48).map((row) => (row === 2 ? NaN : [-0.05, 0.05, 0.15, 0.25][row % 4]))]
  ]);
});

test.each(SAMPLES)("%s, cut short or with a byte changed, is read or refused plainly", async (name) => {
  const whole = sample(name);
  await expect(sheetsOf(whole.slice(0, -30))).rejects.toThrow("cut short");
  for (let at = 8; at < whole.length; at += Math.ceil(whole.length / 20)) {
    const error = await cellsOf(whole.with(at, whole[at] ^ 0x55)).then(
      () => undefined,
      (thrown) => thrown
    );
    expect(error === undefined || error instanceof InputError, String(error)).toBe(true);
  }
});

describe("Parquet", () => {
  const parquetOf = (element, data, kvMetadata) =>
    new Uint8Array(
      parquetWriteBuffer({
        schema: [
          {name: "root", num_children: 1},
          {name: "a", repetition_type: "REQUIRED", ...element}
        ],
        columnData: [{name: "a", data}],
        kvMetadata
      })
    );

  test("a decimal that has only the newer description keeps its scale", async () => {
    const decimal = {type: "INT32", logical_type: {type: "DECIMAL", scale: 3, precision: 9}};
    expect(await cellsOf(parquetOf(decimal, [1500]))).toEqual([["a"], [1.5]]);
  });

  test("times in the older description are UTC, unless pandas says that they have no zone", async () => {
    const older = {type: "INT64", converted_type: "TIMESTAMP_MILLIS"};
    const noon = [new Date("2024-01-01T12:00Z")];
    const pandas = [{key: "pandas", value: JSON.stringify({columns: [{field_name: "a", pandas_type: "datetime"}]})}];
    expect((await cellsOf(parquetOf(older, noon)))[1]).toEqual(["2024-01-01T12:00:00.000Z"]);
    expect((await cellsOf(parquetOf(older, noon, pandas)))[1]).toEqual(["2024-01-01T12:00:00"]);
  });

  test("a compression that is not read is named", () =>
    expect(sheetsOf(sample("milliseconds-brotli.parquet"))).rejects.toThrow("BROTLI"));
});

test("an LZ4 block may repeat the block before it, and may not pass its stated length", () => {
  const header = [0x04, 0x22, 0x4d, 0x18, 0x40, 0x40, 0xc0];
  const storedAb = [2, 0, 0, 0x80, 97, 98];
  const twentyMoreThenC = [6, 0, 0, 0, 0x0f, 2, 0, 1, 0x10, 99];
  const frame = Uint8Array.of(...header, ...storedAb, ...twentyMoreThenC, 0, 0, 0, 0);
  const output = new Uint8Array(23);
  expect([unpackLz4Frame(frame, output), String.fromCharCode(...output)]).toEqual([23, `${"ab".repeat(11)}c`]);
  expect(() => unpackLz4Frame(frame, new Uint8Array(10))).toThrow("outside");
});

describe("a workbook", () => {
  const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const workbookOf = (rows, parts) =>
    zipOf({
      "xl/workbook.xml": `<workbook xmlns:r="${OFFICE}"><sheets><sheet name="A" r:id="a"/></sheets></workbook>`,
      "xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="${OFFICE}/worksheet" Target="/xl/a.xml"/></Relationships>`,
      "xl/a.xml": `<x:worksheet xmlns:x="urn:x"><x:sheetData>${rows}</x:sheetData></x:worksheet>`,
      ...parts
    });

  test("may give addresses to all, some or none of its rows and cells", async () => {
    const rows = `<x:row><x:c><x:v>1</x:v></x:c><x:c/><x:c><x:v>3</x:v></x:c></x:row>
      <x:row r="5"><x:c r="B5"><x:f>1+1</x:f><x:v>2</x:v></x:c><x:c t="str"><x:v>a &amp; b</x:v></x:c></x:row>
      <x:row><x:c><x:v>7</x:v></x:c><x:c t="e"><x:v>#N/A</x:v></x:c></x:row>`;
    expect(await cellsOf(workbookOf(rows))).toEqual([
      [1, "", 3],
      ["", 2, "a & b"],
      [7, "", ""]
    ]);
  });

  test("shows a number as a date only if its format does", async () => {
    const formats = ["d/m/yyyy\\ h:mm", "[h]:mm", "0.00\\ &quot;kWh&quot;", "[Red]0.0", "General"];
    const styles = `<styleSheet><numFmts>${formats.map((code, id) => `<numFmt numFmtId="${164 + id}" formatCode="${code}"/>`).join("")}</numFmts>
      <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
      <cellXfs>${[164, 165, 166, 167, 168, 14].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`;
    const cells = [45292.5, 1, 45292, 45292, 45292, 45292].map((value, style) => `<c s="${style}"><v>${value}</v></c>`);
    expect(await cellsOf(workbookOf(`<row>${cells.join("")}</row>`, {"xl/styles.xml": styles}))).toEqual([
      ["2024-01-01T12:00:00", "24:00:00", 45292, 45292, 45292, "2024-01-01"]
    ]);
  });

  test("joins the runs of a shared text, without its phonetic guide", async () => {
    const strings =
      "<sst><si><t/></si><si><r><t>Import </t></r><r><t>(kWh)_x000D_</t></r><rPh><t>no</t></rPh></si></sst>";
    const bytes = workbookOf('<row><c t="s"><v>1</v></c></row>', {"xl/sharedStrings.xml": strings});
    expect(await cellsOf(bytes)).toEqual([["Import (kWh)"]]);
  });

  test("whose few cells span too large a table is refused", async () => {
    const rows = `${"<row><c><v>1</v></c></row>".repeat(7000)}<row><c r="XFD7001"><v>1</v></c></row>`;
    await expect(sheetsOf(workbookOf(rows))).rejects.toThrow("110,000,000 cells");
  });
});

describe("a packed file", () => {
  const TABLE = "time,load (kW)\n2024-01-01T00:00Z,1\n2024-01-01T01:00Z,2\n";
  const XML = '<?xml version="1.0"?><feed/>';

  test.each([
    ["gzip", gzipSync(TABLE)],
    ["gzip in two members", Buffer.concat([gzipSync(TABLE.slice(0, 20)), gzipSync(TABLE.slice(20))])],
    ["gzip in a zip", zipOf({"a.csv.gz": gzipSync(TABLE)})],
    ["a zip that only stores", zipOf({"./a.csv": TABLE}, {level: 0})],
    ["a zip with XML beside the table", zipOf({"a.csv": TABLE, "about.xml": XML})]
  ])("is read: %s", async (_, bytes) => expect([...(await readSeries(bytes)).series[0].values]).toEqual([1, 2]));

  /** A zip of the table, with a field of its directory changed. */
  function zipWith(offset, value) {
    const zip = Buffer.from(zipOf({"a.csv": TABLE}));
    zip.writeUInt16LE(value, zip.lastIndexOf("PK\x01\x02") + offset);
    return zip;
  }

  test.each([
    ["cut short", gzipSync(TABLE).subarray(0, -9)],
    ["several times over", indices(5).reduce((bytes) => gzipSync(bytes), TABLE)],
    ["password", zipWith(8, 1)],
    ["packed in a way that is not read", zipWith(10, 14)],
    ["damaged", zipWith(16, 12345)],
    ["damaged", zipWith(24, 20)],
    ["about.xml in the zip: this is XML", zipOf({"about.xml": XML})]
  ])("is refused: %s", (reason, bytes) => expect(readSeries(bytes)).rejects.toThrow(reason));

  test("shares one allowance among its parts", () => {
    const allowance = new Allowance();
    allowance.takeBytes(3e8, "zip");
    allowance.takeTable(1e7, 10);
    expect(() => allowance.takeBytes(3e8, "zip")).toThrow("more than 500 MB");
    expect(() => allowance.takeTable(1e7, 2)).toThrow("110,000,000 cells");
  });
});

test.each([
  ["XML", strToU8('\ufeff<?xml version="1.0"?>\n<feed>2024-01-01,1</feed>')],
  ["XML", Buffer.from("\ufeff<Publication_MarketDocument><mRID>1</mRID>", "utf16le")],
  ["HTML", strToU8("<!DOCTYPE html><title>Sign in</title>")],
  ["HTML", strToU8("<table><tr><td>2024-01-01</td></tr></table>")],
  ["old XML format", strToU8('<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">')],
  ["EDIFACT", strToU8("UNA:+.? 'UNB+UNOC:3+9900000000001:500")],
  ["NEM12", strToU8("100,NEM12,202405161200,A,B\n900")],
  ["SQLite", latin1("SQLite format 3\0\x10\0")],
  ["NetCDF", latin1("\x89HDF\r\n\x1a\n")],
  ["tar", gzipSync(latin1(`${"a.csv".padEnd(257, "\0")}ustar`))],
  ["OpenDocument", zipOf({"META-INF/manifest.xml": "<a/>", "content.xml": "<a/>"})],
  [".xlsb", zipOf({"xl/workbook.bin": "a"})],
  ["neither text nor", Uint8Array.from(indices(4000), (index) => 1 + ((index * 37) % 255))]
])("a file that is not read is named: %s", (kind, bytes) => expect(readSeries(bytes)).rejects.toThrow(kind));

test("headings in angle brackets are not XML", async () => {
  expect(await cellsOf(strToU8("<DATE>,<KW>\n20240101,1"))).toHaveLength(2);
});

test.each([
  ["zoned-lz4.feather", 426, 213],
  ["zoned-snappy.parquet", 452, 148],
  ["row-index-uncompressed.parquet", 1045, 148]
])("a count in %s on which its library would hang is refused", (name, at, byte) =>
  expect(sheetsOf(sample(name).with(at, byte))).rejects.toThrow("claims more")
);
