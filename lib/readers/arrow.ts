import {DataType, tableFromIPC} from "apache-arrow";
import {checkCounts} from "./arrow-check.js";
import {sheetOf, type Sheet} from "./sheet.js";

/** An Arrow file or stream as a table. Columns of lists and records are left out. */
export function arrowSheet(bytes: Uint8Array, name: string): Sheet {
  const copy = new Uint8Array(bytes);
  checkCounts(copy);
  const table = tableFromIPC(copy);
  const fields = table.schema.fields
    .map((field, index) => ({field, index}))
    .filter(({field}) => !(field.type as DataType).children?.length);
  const header = fields.map(({field: {name, metadata}}) =>
    metadata.has("unit") ? `${name} [${metadata.get("unit")}]` : name
  );
  const columns = fields.map(({field: {type}, index}) => {
    const vector = table.getChildAt(index)!;
    if (vector.length !== table.numRows) throw new Error("its columns differ in length");
    const cells = [...(vector as Iterable<unknown>)];
    if (!DataType.isTimestamp(type) && !DataType.isDate(type)) return cells;
    const hasZone = DataType.isTimestamp(type) && type.timezone;
    return cells.map((ms) =>
      ms === null ? "" : hasZone ? new Date(ms as number).toISOString() : new Date(ms as number)
    );
  });
  return sheetOf(name, "", table.numRows + 1, (row) => (row === 0 ? header : columns.map((cells) => cells[row - 1])));
}
