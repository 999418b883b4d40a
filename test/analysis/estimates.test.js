import {expect, test} from "vitest";
import {judge} from "../../lib/analysis/claims.js";
import {
  estimateByJackknife,
  estimateMean,
  estimateRatio,
  estimateTotal,
  studentT95
} from "../../lib/analysis/estimate.js";
import {explained} from "../../lib/analysis/explanations.js";
import {randomStream} from "../../lib/profiles/random.js";
import {indices} from "../../lib/series/vectors.js";

test("a stratified total weighs each stratum by its size", () => {
  const {value, margin} = estimateTotal(
    [
      {size: 10, draws: [1, 3]},
      {size: 1, draws: [5, 5]}
    ],
    (draw) => draw
  );
  expect(value).toBe(25);
  // All of the variance comes from two draws, which leaves one degree of freedom.
  expect(margin).toBeCloseTo(127.06, 2);
});

test("the interval of a ratio covers the truth about 95 times in 100", () => {
  const random = randomStream(1);
  const covered = indices(600).filter(() => {
    const draws = indices(60).map(() => ({below: random.uniform(1, 5), share: random.uniform(0.2, 0.6)}));
    const {value, margin} = estimateRatio(
      [{size: 30, draws}],
      ({below, share}) => below * share,
      ({below}) => below
    );
    return Math.abs(value - 0.4) <= margin;
  });
  expect(Math.abs(covered.length / 600 - 0.95)).toBeLessThan(0.03);
});

test("a verdict follows from the tolerance", () => {
  const claim = {id: "a", source: "Table 1", statement: "", published: 0.5, tolerance: 0.05, unit: "fraction"};
  expect(judge("s", claim, {computed: 0.55}).verdict).toBe("reproduced");
  expect(judge("s", claim, {computed: 0.44, evidence: "Why."})).toMatchObject({
    verdict: "differs",
    reason: "Our figure is 6.0 points lower than the paper's. Why."
  });
  expect(judge("s", claim, {computed: null, evidence: "No data."})).toMatchObject({
    verdict: "not-checkable",
    reason: "No data."
  });
  expect(judge("s", {...claim, calibrated: true}, {computed: 0.5})).toMatchObject({
    kind: "input",
    reason: expect.stringContaining("solved back")
  });
  expect(() => judge("s", claim, {computed: NaN})).toThrow("NaN");
});

test("Student's t matches the printed tables", () => {
  for (const [degrees, t] of [
    [2, 4.303],
    [6, 2.447],
    [10, 2.228],
    [30, 2.042],
    [120, 1.98]
  ])
    expect(studentT95(degrees)).toBeCloseTo(t, 3);
});

test("the interval of a mean of four draws covers the truth about 95 times in 100, and the jackknife agrees", () => {
  const random = randomStream(2);
  const covered = indices(2000).filter(() => {
    const draws = indices(4).map(() => random.normal(3, 2));
    const {value, margin} = estimateMean(draws);
    expect(estimateByJackknife(draws, (some) => estimateMean(some).value).margin).toBeCloseTo(margin, 9);
    return Math.abs(value - 3) <= margin;
  });
  expect(Math.abs(covered.length / 2000 - 0.95)).toBeLessThan(0.015);
});

const small = {id: "a", source: "Table 1", statement: "", published: 0.03, tolerance: 0.05, unit: "fraction"};

test.each([
  [{computed: 0.04, interval: [0.01, 0.07]}, "reproduced"],
  [{computed: 0.07, interval: [0.05, 0.09]}, "inconclusive"],
  [{computed: 0.1, interval: [0.07, 0.13]}, "inconclusive"],
  [{computed: 0.1, interval: [0.09, 0.11]}, "differs"],
  [{computed: -0.01}, "differs"],
  [{computed: -0.005, interval: [-0.015, 0.005]}, "inconclusive"],
  [{computed: 0.03, tooSmall: "One draw."}, "inconclusive"]
])("against 3% ± 5 points, %j is %s", (finding, verdict) => expect(judge("s", small, finding).verdict).toBe(verdict));

test("a difference gets the experiment that comes nearest, and what an experiment makes worse is kept", () => {
  const claims = [
    judge("s", small, {computed: 0.23}),
    judge("s", {...small, id: "b"}, {computed: 0.04}),
    judge("s", {...small, id: "c"}, {computed: 1})
  ];
  const first = {id: "x", label: "X", change: "x is so", ground: "", computed: {a: 0.13, b: 0.2}};
  const {
    claims: [a, b, c],
    tables
  } = explained(claims, [first, {...first, id: "y", change: "y too", after: "x", computed: {a: 0.08}}]);
  expect(a.explanation).toEqual({change: "x is so, and y too", computed: 0.08, shareClosed: expect.closeTo(0.75, 9)});
  expect([b.explanation, c.explanation]).toEqual([null, null]);
  expect(tables.explanations).toContainEqual({
    experiment: "y",
    claim: "b",
    computed: 0.2,
    shareClosed: expect.closeTo(-16, 9),
    isWithin: false
  });
});
