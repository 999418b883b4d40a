// Kinds of file that people may offer and that are not read. Each is named, with a way on.
import {decodeText} from "./text.js";

const HEAD_BYTES = 4096;
const EXPORT = "export the table as CSV";
const UNPACK = "unpack it first";
const ASK = "ask for the data as CSV or .xlsx";

/** Tested on the first bytes, each as one character. */
/* eslint-disable no-control-regex */
const BY_BYTES: [RegExp, string][] = [
  [/^\xd0\xcf\x11\xe0/, "this is an old or locked Excel workbook; save it as .xlsx or CSV"],
  [/^%PDF/, `this is a PDF; ${ASK}`],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF[^]{4}WEBP|\0[^]{3}ftyp)/, `this is a picture or a video; ${ASK}`],
  [/^SQLite format 3/, `this is an SQLite database, which is not read; ${EXPORT}`],
  [/^[^]{8}DUCK[^]\0/, `this is a DuckDB database, which is not read; ${EXPORT} or Parquet`],
  [/^\0[^]{3}Standard (Jet|ACE) DB/, `this is an Access database, which is not read; ${EXPORT}`],
  [/^(\x89HDF|CDF[\x01\x02\x05])/, `this is an HDF5 or NetCDF file, which is not read; ${EXPORT}`],
  [/^GRIB[^]{3}[\x01\x02]/, `this is a GRIB file, which is not read; ${EXPORT}`],
  [/^MATLAB \d\.\d MAT-file/, `this is a MATLAB file, which is not read; ${EXPORT}`],
  [
    /^(\x80[\x04\x05]\x95|\x93NUMPY)/,
    `this is a pickle or NumPy file of Python, which is not read; ${EXPORT} or Parquet`
  ],
  [/^Obj\x01/, `this is an Avro file, which is not read; ${EXPORT} or Parquet`],
  [/^FEA1/, "this is a Feather file of version 1, which is not read; save it in version 2, or as Parquet"],
  [/^PARE[^\x20-\x7e]/, "this is an encrypted Parquet file; save it without encryption"],
  [/^7z\xbc\xaf/, `this is a 7-Zip archive; ${UNPACK}`],
  [/^Rar!\x1a/, `this is a RAR archive; ${UNPACK}`],
  [/^[^]{257}ustar/, `this is a tar archive; ${UNPACK}`],
  [/^BZh\d1AY/, `this is a bzip2 file; ${UNPACK}`],
  [/^\xfd7zXZ/, `this is an xz file; ${UNPACK}`],
  [/^\x28\xb5\x2f\xfd/, `this is a Zstandard file; ${UNPACK}`]
];
const CONTROL_CHARACTERS = /[\x01-\x08\x0e-\x19]/g;
/* eslint-enable no-control-regex */

/** Tested on the first text. A table's headings may stand in angle brackets too, but those are never closed. */
const BY_TEXT: [RegExp, string][] = [
  [
    /^\s*<[^]*urn:schemas-microsoft-com:office:spreadsheet/,
    "this is a workbook in Excel's old XML format; save it as .xlsx or CSV"
  ],
  [
    /^\s*(?=<)[^]*<(!doctype html|html|table)[\s>]/i,
    "this is a web page (HTML), which is not read; download the data itself, or save the page's table as CSV"
  ],
  [/^(UNA[:+.,? ]{5}'|UNB\+UNO)/, `this is an EDIFACT message, such as MSCONS, which is not read; ${ASK}`],
  [/^100,NEM1[23],/, `this is an Australian NEM12 or NEM13 file, which is not read; ask for a plain table`],
  [/^\s*<(\?xml|!--|!doctype|[^]*(<\/[\w:.-]+>|\/>|xmlns))/i, `this is XML, which is not read; ${ASK}`]
];

/** Documents that are zips, by a file that they hold. */
const BY_PART: [RegExp, string][] = [
  [/^xl\/workbook\.bin$/, "this is a binary Excel workbook (.xlsb); save it as .xlsx or CSV"],
  [/^META-INF\/manifest\.xml$/, "this is an OpenDocument file, such as .ods; save it as .xlsx or CSV"],
  [/^Index\/Document\.iwa$/, "this is a document of Apple's Numbers or Pages; export it as .xlsx or CSV"],
  [/^(word\/document|ppt\/presentation)\.xml$/, `this is a Word or PowerPoint document; ${ASK}`]
];

/** Why a file is not read, if it is of a kind that is not. */
export function whyUnread(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, HEAD_BYTES);
  const characters = String.fromCharCode(...head);
  const text = decodeText(head).replace(/^ï»¿/, "");
  const known = BY_BYTES.find(([sign]) => sign.test(characters)) ?? BY_TEXT.find(([sign]) => sign.test(text));
  if (known) return known[1];
  const isBinary = (text.match(CONTROL_CHARACTERS)?.length ?? 0) > 0.02 * HEAD_BYTES;
  return isBinary ? `this is neither text nor a kind of file that is read; ${ASK}` : undefined;
}

/** Why a zip with these files is not read, if it is a document of a kind that is not. */
export function whyUnreadZip(paths: readonly string[]): string | undefined {
  return BY_PART.find(([part]) => paths.some((path) => part.test(path)))?.[1];
}
