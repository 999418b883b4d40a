import {tableFromArrays} from "apache-arrow";
import {expect, test} from "vitest";
import {rowsOf, textOf} from "../../src/components/table-rows.js";

test("an Arrow table and its rows become plain rows, with dates and whole numbers", () => {
  const time = new Date("2024-06-01T12:00Z");
  const table = tableFromArrays({time: [time, null], count: BigInt64Array.of(3n, 2n ** 60n), name: ["a", "b"]});
  expect(rowsOf(table)).toEqual([
    {time, count: 3, name: "a"},
    {time: null, count: "1152921504606846976", name: "b"}
  ]);
  expect(rowsOf(table.select(["name"]).toArray())).toEqual([{name: "a"}, {name: "b"}]);
});

test("plain values get a column, and nested ones become text", () => {
  const loop = {};
  loop.self = loop;
  expect(rowsOf([1, {pair: [1, 2], kw: new Float64Array(96), loop}])).toEqual([
    {value: 1},
    {pair: "[1,2]", kw: "96 values", loop: "(object)"}
  ]);
});

test("a cell reads as a reader would type it", () => {
  const cells = [2024, 0.1 + 0.2, -1234.56789, 0.00012345, NaN, null, new Date(0)];
  expect(cells.map(textOf)).toEqual(["2024", "0.3", "-1234.568", "0.000123", "", "", "1970-01-01T00:00:00Z"]);
});
