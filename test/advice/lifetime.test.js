import {describe, expect, test} from "vitest";
import {worthOf} from "../../lib/advice/lifetime.js";
import {rangeOf} from "../../lib/advice/range.js";

const PLAIN = {
  priceEur: 1000,
  years: 3,
  savings: [{fromYears: 0, savedEur: 400}],
  fadePerYear: 0,
  fadeEffect: 1,
  upkeepEurPerYear: 0,
  interestRate: 0.1,
  priceTrend: 0
};

describe("the money of a purchase, against values worked by hand", () => {
  test("a purchase can pay back and still lose against the interest", () => {
    // 400 / 1.1 + 400 / 1.21 + 400 / 1.331 = 363.64 + 330.58 + 300.53
    const worth = worthOf(PLAIN);
    expect(worth.breakEvenPriceEur).toBeCloseTo(994.74, 2);
    expect(worth.netPresentEur).toBeCloseTo(-5.26, 2);
    expect(worth.paybackYears).toBe(2.5);
    expect(worth.life.map(({balanceEur}) => balanceEur)).toEqual([-600, -200, 200]);
  });

  test("fifteen years at 3% have the annuity tables' factor of 11.9379", () => {
    expect(worthOf({...PLAIN, years: 15, interestRate: 0.03}).netPresentEur).toBeCloseTo(400 * 11.9379 - 1000, 1);
  });

  test("fading, a price trend and upkeep", () => {
    // 400 − 20 = 380;  400 · 0.95 · 1.05 − 20 = 379;  400 · 0.9 · 1.1025 − 20 = 376.90
    const worth = worthOf({...PLAIN, fadePerYear: 0.1, fadeEffect: 0.5, priceTrend: 0.05, upkeepEurPerYear: 20});
    expect(worth.netPresentEur).toBeCloseTo(345.45 + 313.22 + 283.17 - 1000, 1);
    expect(worth.paybackYears).toBeCloseTo(2 + 241 / 376.9, 6);
  });

  test("a rule that changes within a year counts for its part of that year", () => {
    // Nothing for a quarter of the first year: 600, 800 and 800.
    const savings = [
      {fromYears: 0, savedEur: 0},
      {fromYears: 0.25, savedEur: 800}
    ];
    const worth = worthOf({...PLAIN, savings});
    expect(worth.netPresentEur).toBeCloseTo(545.45 + 661.16 + 601.05 - 1000, 1);
    expect(worth.paybackYears).toBe(1.5);
  });

  test("a battery's saving ends with its capacity, and that of the panels beside it does not", () => {
    const terms = {...PLAIN, years: 7, fadePerYear: 0.2, fadeEffect: 0.25};
    expect(worthOf(terms).life.at(-1).savedEur).toBe(0);
    expect(worthOf({...terms, hasLastingPart: true}).life.at(-1).savedEur).toBe(300);
  });

  test("half a last year saves half", () => {
    expect(worthOf({...PLAIN, years: 1.5, interestRate: 0}).netPresentEur).toBe(-400);
  });

  test.each([300, 0, -50])("a saving of %d never repays the price", (savedEur) => {
    const worth = worthOf({...PLAIN, savings: [{fromYears: 0, savedEur}]});
    expect(worth.paybackYears).toBeNull();
    expect(worth.breakEvenPriceEur).toBeGreaterThanOrEqual(0);
  });

  test("at its break-even price a purchase neither gains nor loses", () => {
    const terms = {...PLAIN, years: 20, fadePerYear: 0.03, fadeEffect: 0.4, priceTrend: 0.01};
    expect(worthOf({...terms, priceEur: worthOf(terms).breakEvenPriceEur}).netPresentEur).toBeCloseTo(0, 9);
  });
});

test("independent doubts add as squares, to each side", () => {
  const influences = [
    {lowEur: 97, highEur: 105},
    {lowEur: 96, highEur: 112}
  ];
  expect(rangeOf(100, influences)).toEqual([95, 113]);
});
