// The parts of WebAssembly's binary format that kernels need. Source: WebAssembly Core Specification 2.0, chapter 5.

/** Bytes, nested as is convenient. */
export type Code = number | readonly Code[];

/** A `pair` is two floats that are worked on at once. */
export type ValueType = "int" | "float" | "pair";

export const TYPE_CODES: Record<ValueType, number> = {int: 0x7f, float: 0x7c, pair: 0x7b};

const simd = (code: number): Code => [0xfd, unsigned(code)];

/** The instruction for each operator, by the type of its operands. A load or a store has no alignment and no offset. */
export const INSTRUCTIONS: Record<string, Partial<Record<ValueType, Code>>> = {
  "+": {int: 0x6a, float: 0xa0, pair: simd(0xf0)},
  "-": {int: 0x6b, float: 0xa1, pair: simd(0xf1)},
  "*": {int: 0x6c, float: 0xa2, pair: simd(0xf2)},
  "/": {float: 0xa3, pair: simd(0xf3)},
  "===": {int: 0x46, float: 0x61, pair: simd(0x47)},
  "!==": {int: 0x47, float: 0x62, pair: simd(0x48)},
  "<": {int: 0x48, float: 0x63, pair: simd(0x49)},
  ">": {int: 0x4a, float: 0x64, pair: simd(0x4a)},
  "<=": {int: 0x4c, float: 0x65, pair: simd(0x4b)},
  ">=": {int: 0x4e, float: 0x66, pair: simd(0x4c)},
  "?": {int: 0x1b, float: 0x1b, pair: simd(0x52)},
  negate: {float: 0x9a, pair: simd(0xed)},
  abs: {float: 0x99, pair: simd(0xec)},
  sqrt: {float: 0x9f, pair: simd(0xef)},
  min: {float: 0xa4, pair: simd(0xf6)},
  max: {float: 0xa5, pair: simd(0xf7)},
  trunc: {float: [0xfc, 0x02]},
  load: {int: [0x28, 0, 0], float: [0x2b, 0, 0], pair: [simd(0x00), 0, 0]},
  store: {int: [0x36, 0, 0], float: [0x39, 0, 0], pair: [simd(0x0b), 0, 0]}
};

export const INT_TO_FLOAT: Code = 0xb7;
export const FLOAT_TO_PAIR: Code = simd(0x14);
export const SHIFT_LEFT: Code = 0x74;

export const lane = (index: number): Code => [simd(0x21), index];
export const getLocal = (index: number): Code => [0x20, unsigned(index)];
export const setLocal = (index: number): Code => [0x21, unsigned(index)];
export const ifElse = (test: Code, then: Code, otherwise: Code): Code => [
  test,
  0x04,
  0x40,
  then,
  0x05,
  otherwise,
  0x0b
];
export const whileLoop = (test: Code, body: Code): Code => ifElse(test, [0x03, 0x40, body, test, 0x0d, 0, 0x0b], []);

/** A whole number that is not negative. */
export function intConstant(value: number): Code {
  const bytes: number[] = [];
  for (; value >= 0x40; value >>>= 7) bytes.push((value & 0x7f) | 0x80);
  return [0x41, bytes, value];
}

export function floatConstant(value: number): Code {
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setFloat64(0, value, true);
  return [0x44, [...bytes]];
}

/** A function that returns nothing. Its locals start with its parameters. */
export interface Routine {
  readonly name: string;
  readonly parameterCount: number;
  readonly locals: readonly ValueType[];
  readonly code: Code;
}

/** A module that exports the routines and imports `env.memory`. */
export function moduleOf(routines: readonly Routine[]): Uint8Array<ArrayBuffer> {
  const section = (id: number, items: Code[]): Code => [id, sized(list(items))];
  const signature = ({locals, parameterCount}: Routine): Code => [
    0x60,
    list(locals.slice(0, parameterCount).map((type) => TYPE_CODES[type])),
    list([])
  ];
  const body = ({locals, parameterCount, code}: Routine): Code =>
    sized([list(locals.slice(parameterCount).map((type) => [1, TYPE_CODES[type]])), code, 0x0b]);
  const [typeIndices, exports] = [
    routines.map((_, index) => unsigned(index)),
    routines.map(({name}, index) => [text(name), 0x00, unsigned(index)])
  ];
  return Uint8Array.from(
    flattened([
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      section(1, routines.map(signature)),
      section(2, [[text("env"), text("memory"), 0x02, 0x00, 0]]),
      section(3, typeIndices),
      section(7, exports),
      section(10, routines.map(body))
    ])
  );
}

function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

function list(items: readonly Code[]): Code {
  return [unsigned(items.length), items];
}

function sized(code: Code): Code {
  return list(flattened(code));
}

function text(name: string): Code {
  return list(Array.from(name, (letter) => letter.charCodeAt(0)));
}

function flattened(code: Code, bytes: number[] = []): number[] {
  if (typeof code === "number") bytes.push(code);
  else for (let at = 0; at < code.length; at++) flattened(code[at], bytes);
  return bytes;
}
