import {expect, test} from "vitest";
import {
  latinHypercube,
  morrisDesign,
  morrisIndices,
  sobolDesign,
  sobolIndices
} from "../../lib/analysis/sensitivity.js";
import {pointsOf, sensitivityOf, sweepSchema, withPoint} from "../../lib/analysis/sweep.js";

function ishigami(point) {
  const [x, y, z] = point.map((share) => Math.PI * (2 * share - 1));
  return Math.sin(x) + 7 * Math.sin(y) ** 2 + 0.1 * z ** 4 * Math.sin(x);
}

test("Sobol indices are the Ishigami function's known ones, within intervals that are narrow", () => {
  const found = sobolIndices(3, sobolDesign(3, 8192, 1).map(ishigami), 1);
  for (const [order, known] of Object.entries({first: [0.3139, 0.4424, 0], total: [0.5576, 0.4424, 0.2437]})) {
    found.forEach(({[order]: {value, low, high}}, factor) => {
      expect(Math.abs(value - known[factor])).toBeLessThan(0.03);
      expect([low <= known[factor], known[factor] <= high, high - low < 0.08]).toEqual([true, true, true]);
    });
  }
});

test("an output that never varies has indices of zero", () => {
  expect(sobolIndices(1, Array(30).fill(0.1), 1)[0].total).toEqual({value: 0, low: 0, high: 0});
});

test("Morris finds straight effects exactly, and tells interaction from no effect", () => {
  const points = morrisDesign(4, 30, 1);
  const [straight, idle, ...joint] = morrisIndices(
    points,
    points.map(([a, , c, d]) => -3 * a + c * d),
    1
  );
  expect(straight).toMatchObject({
    size: {value: expect.closeTo(3, 9)},
    mean: expect.closeTo(-3, 9),
    deviation: expect.closeTo(0, 9)
  });
  expect(idle.size.high).toBe(0);
  expect(joint.map(({deviation}) => deviation > 0.2)).toEqual([true, true]);
});

test.each([[[0, 7]], [[0, 3.5, 7]], [{from: 0, to: 7}]])("Morris gives the effect over the whole of %j", (kw) => {
  const sweep = sweepSchema.parse({method: "morris", output: "costEur", parameters: {kw, fixed: [1]}});
  const rows = pointsOf(sweep).map((point) => ({controller: "any", costEur: 2 * point.kw}));
  expect(sensitivityOf(sweep, rows).map(({size}) => size)).toEqual([expect.closeTo(14, 9), 0]);
});

test("a hypercube has each factor once in each part", () => {
  expect(
    latinHypercube(2, 5, 1)
      .map(([, share]) => Math.floor(5 * share))
      .sort()
  ).toEqual([0, 1, 2, 3, 4]);
});

test("a grid has every combination, and a path must lead somewhere", () => {
  const points = pointsOf(sweepSchema.parse({parameters: {a: ["x", "y", "z"], b: {from: 0.1, to: 0.3, steps: 3}}}));
  expect(points.map(({a, b}) => a + b).join(" ")).toBe("x0.1 x0.2 x0.3 y0.1 y0.2 y0.3 z0.1 z0.2 z0.3");
  expect(withPoint({list: [{a: 1}]}, {"list[0].a": 2})).toEqual({list: [{a: 2}]});
  for (const path of ["list.1.a", "list.3", "other.a", "__proto__.a"])
    expect(() => withPoint({list: [{}]}, {[path]: 1})).toThrow("leads nowhere");
});
