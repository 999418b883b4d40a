import {expect, test} from "vitest";
import {requiredEnergy} from "../../lib/components/needs.js";
import {chargedFor} from "../../lib/components/store.js";
import {car, rounded} from "../support/sites.js";

test("the required energy counts losses and looks past the next trip", () => {
  const trips = [
    {leaveStep: 3, backStep: 4, energyKwh: 1},
    {leaveStep: 5, backStep: 6, energyKwh: 6}
  ];
  const required = requiredEnergy(car({chargeKw: 4, chargeEfficiency: 0.5, minSoc: 0.1, trips}), 6, 1);
  expect(rounded(required)).toEqual([1, 2, 4, 6, 5, 7, 1]);
});

test("charging through the taper agrees with small Euler steps, and can be run backwards", () => {
  const store = car({chargeEfficiency: 0.9, chargeTaper: {fromSoc: 0.8, endShare: 0.1}});
  let energyKwh = 6;
  for (let step = 0; step < 1e5; step++) energyKwh += 1e-5 * 4.5 * Math.min(1, 1 - (0.9 * (energyKwh - 8)) / 2);
  expect(chargedFor(store, 6, 1)).toBeCloseTo(energyKwh, 4);
  expect(chargedFor(store, chargedFor(store, 6, 1), -1)).toBeCloseTo(6, 9);
});
