// Excel's workbooks (ECMA-376, part 1, section 18): a zip with one XML document for each sheet.
import type {Allowance} from "./allowance.js";
import {sheetOf, type Sheet} from "./sheet.js";
import {rowsOfSheet, sharedStringsIn} from "./worksheet.js";
import {tagsIn} from "./xml.js";
import type {ZipEntry} from "./zip.js";

const CONTEXT_ROWS = 40;
const CONTEXT_CELL_LENGTH = 500;

/** The ranges of built-in number formats that show dates or times. */
const DATE_FORMAT_IDS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58]
];

/** The sheets of a workbook. Formulas give the values that were saved with them. */
export async function workbookSheets(entries: ZipEntry[], name: string, allowance: Allowance): Promise<Sheet[]> {
  const parts = new Map(entries.map((entry) => [entry.path.toLowerCase(), entry]));
  const partAt = (target = ""): ZipEntry | undefined =>
    parts.get((target.startsWith("/") ? target.slice(1) : `xl/${target}`).toLowerCase());
  const open = (part: ZipEntry | undefined): AsyncIterable<Uint8Array> => {
    if (!part) throw new Error("a part of it is missing");
    allowance.takeBytes(part.size, "workbook");
    return part.pieces();
  };
  const links = await tagsIn(open(partAt("_rels/workbook.xml.rels")), "Relationship");
  const linked = (kind: string): ZipEntry | undefined =>
    partAt(links.find(({Type}) => Type?.endsWith(`/${kind}`))?.Target ?? `${kind}.xml`);

  const [settings] = await tagsIn(open(partAt("workbook.xml")), "workbookPr");
  const listed = await tagsIn(open(partAt("workbook.xml")), "sheet");
  // Every sheet is opened before any is read, so that a workbook past the limit is refused at once.
  const worksheets = listed.flatMap(({id, name: title = ""}) => {
    const link = links.find(({Id}) => Id === id);
    return link?.Type?.endsWith("/worksheet") ? [{title, xml: open(partAt(link.Target))}] : [];
  });
  const strings = linked("sharedStrings");
  const styles = linked("styles");
  const book = {
    strings: strings ? await sharedStringsIn(open(strings)) : [],
    dateStyles: styles ? await dateStylesIn(() => open(styles)) : [],
    startsIn1904: ["1", "true"].includes(settings?.date1904 ?? "")
  };

  const sheets: Sheet[] = [];
  for (const {title, xml} of worksheets) {
    const rows = await rowsOfSheet(xml, book, allowance);
    sheets.push(sheetOfRows(worksheets.length > 1 ? `${name} ${title}`.trim() : name, rows));
  }
  return sheets;
}

/** Gives all rows the width of the widest, as a spreadsheet shows them. */
function sheetOfRows(name: string, rows: (unknown[] | undefined)[]): Sheet {
  const width = rows.reduce((widest, cells) => Math.max(widest, cells?.length ?? 0), 0);
  const rowAt = (index: number): unknown[] => {
    const cells = rows[index] ?? [];
    return cells.length === 0 || cells.length === width ? cells : cells.concat(Array(width - cells.length).fill(""));
  };
  const top = rows
    .slice(0, CONTEXT_ROWS)
    .map((cells = []) => cells.map((cell) => String(cell).slice(0, CONTEXT_CELL_LENGTH)).join());
  return sheetOf(name, top.join("\n").slice(0, 20_000), rows.length, rowAt);
}

/** For each style of cell, whether it shows its number as a date or a time. */
async function dateStylesIn(open: () => AsyncIterable<Uint8Array>): Promise<boolean[]> {
  const formats = await tagsIn(open(), "numFmt", "numFmts");
  const codes = new Map(formats.map(({numFmtId, formatCode}) => [numFmtId, formatCode]));
  return (await tagsIn(open(), "xf", "cellXfs")).map(({numFmtId = "0"}) => {
    const code = codes.get(numFmtId);
    return code ? showsDate(code) : DATE_FORMAT_IDS.some(([first, last]) => +numFmtId >= first && +numFmtId <= last);
  });
}

function showsDate(formatCode: string): boolean {
  const literalsAndColours = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi;
  const symbols = formatCode.replace(literalsAndColours, "").replace(/s[.,]0+/i, "s");
  return /[dmyhs]/i.test(symbols) && !/[0#?]|general|standard/i.test(symbols);
}
