import {expect, test} from "vitest";
import {judge} from "../../lib/analysis/claims.js";
import {estimateRatio, estimateTotal} from "../../lib/analysis/estimate.js";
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
  expect(margin).toBeCloseTo(19.6, 2);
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
    reason: "Ours is 6.0 points lower. Why."
  });
  expect(judge("s", claim, {computed: null, evidence: "No data."})).toMatchObject({
    verdict: "not-checkable",
    reason: "No data."
  });
  expect(judge("s", {...claim, calibrated: true}, {computed: 0.5}).reason).toContain("calibrated");
  expect(() => judge("s", claim, {computed: NaN})).toThrow("NaN");
});
