/* global WebAssembly */
import ts from "typescript";
import {expect, test} from "vitest";
import {compileKernels} from "../../lib/solvers/interior/wasm/compile.js";
import {parseKernel} from "../../lib/solvers/interior/wasm/parse.js";
import {Kernels, Workspace} from "../../lib/solvers/interior/wasm/workspace.js";
import {KERNEL_SOURCES} from "../../lib/solvers/interior/workspaces.js";
import {forSeeds} from "../support/sites.js";

/** Uses every statement and operator. */
const SAMPLE = `function sample(a: Float64Array, b: Float64Array, counts: Int32Array, count: int, scale: float) {
  let sum = 0.5;
  let most = -1e3;
  simd: for (let i = 1; i < count; i++) {
    let mixed = a[i] * scale - b[i - 1] / (2 + sqrt(abs(a[i]))); // A comment.
    mixed = mixed > 0.25 ? -mixed : mixed <= -1 ? min(mixed, a[i]) : 100000;
    sum += mixed;
    most = max(most, a[i] >= b[i] ? a[i] : a[i] === a[i] ? 0.0 : 1.0);
    a[i] *= mixed < 0 ? 3.0 : mixed !== 0 ? 7 / 2 : mixed;
  }
  for (let i = count - 1; i >= 0; i--) {
    if (b[i] < 0) counts[trunc(-4 * b[i])]++;
    else if (i !== 3) counts[5] += i > 2 ? i * i : 64;
    else counts[6] -= i === 3 ? 8191 : i <= 1 ? 1 : 2;
  }
  let at = 0;
  while (b[at] < 0.9) at++;
  b[0] = sum;
  b[1] = most;
  b[2] = at;
}`;

/** A kernel is also TypeScript, so the JavaScript engine can say what it should do. */
function asJavascript(source) {
  const {outputText} = ts.transpileModule(source, {compilerOptions: {target: "es2022"}});
  return new Function(`const {abs, sqrt, min, max, trunc} = Math; ${outputText}; return sample;`)();
}

test.each([true, false])("a compiled kernel does what JavaScript does, with SIMD %s", (useSimd) => {
  const memory = new WebAssembly.Memory({initial: 1});
  const {exports} = new WebAssembly.Instance(new WebAssembly.Module(compileKernels([parseKernel(SAMPLE)], useSimd)), {
    env: {memory}
  });
  const reference = asJavascript(SAMPLE);
  forSeeds(30, (random) => {
    const [a, b] = [0, 256].map((address) => new Float64Array(memory.buffer, address, 20));
    const counts = new Int32Array(memory.buffer, 512, 8).fill(0);
    for (const array of [a, b]) array.set(array.map(() => random.uniform(-1, 1)).with(19, 1));
    const expected = [a.slice(), b.slice(), counts.slice()];
    const count = random.index(20);
    reference(...expected, count, 2.5);
    exports.sample(0, 256, 512, count, 2.5);
    expect([a, b.subarray(1), counts]).toEqual([expected[0], expected[1].subarray(1), expected[2]]);
    expect(b[0]).toBeCloseTo(expected[1][0], 7);
  });
});

test.each([true, false])("the solver's kernels are valid WebAssembly, with SIMD %s", (useSimd) => {
  expect(WebAssembly.validate(compileKernels(KERNEL_SOURCES.map(parseKernel), useSimd))).toBe(true);
});

test.each([
  ["a[0] = missing;", "missing is not declared"],
  ["let whole = 0; whole = a[0];", "a float is used where int is needed"],
  ["a[0] = 1", "expected ;"],
  ["a[0] = exp(1.0);", "there is no exp"],
  ["let last = 0.0; simd: for (let i = 0; i < 4; i++) last = a[i];", "last is no sum or maximum"]
])("refuses %s", (body, message) => {
  expect(() => compileKernels([parseKernel(`function faulty(a: Float64Array) { ${body} }`)], true)).toThrow(message);
});

test("a workspace gives zeros after it is cleared, and binds only its own arrays", () => {
  const workspace = new Workspace(new Kernels([SAMPLE]), 0, 1000);
  const {scratch} = workspace;
  scratch.floats(10).fill(1);
  scratch.clear();
  const [a, counts] = [scratch.floats(10), scratch.ints(8)];
  expect(a).toEqual(new Float64Array(10));
  expect(() => workspace.bind(SAMPLE, {a, b: new Float64Array(10), counts})).toThrow("sample needs b in the workspace");
});
