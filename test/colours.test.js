import {expect, test} from "vitest";
import {coloursIn} from "../lib/plot/colours.js";
import {distance, seen, VISIONS} from "./support/colours.js";

const CONTROLLERS = [
  "baseline",
  "rule",
  "rule-plus",
  "optimum",
  "planned",
  "flattened",
  "variant",
  "predictive",
  "night-rule",
  "night-rule-plus"
];
/** In CIELAB, about 2 can just be seen. Thin lines need far more. */
const LEAST_DISTANCE = 15;

test.each(Object.keys(VISIONS))(
  "with %s vision, any two controllers can be told apart, in light and in dark",
  (vision) => {
    for (const theme of ["light", "dark"].map(coloursIn)) {
      const colours = CONTROLLERS.map((name) => seen(theme[name], VISIONS[vision]));
      const alike = CONTROLLERS.flatMap((name, one) =>
        CONTROLLERS.filter((_, other) => other < one && distance(colours[one], colours[other]) < LEAST_DISTANCE).map(
          (rival) => [name, rival]
        )
      );
      expect(alike).toEqual([]);
    }
  }
);

// In a thin line the eye sees lightness far better than hue.
test.each(["light", "dark"])("in %s, the discharging rule and the ideal plan differ in lightness", (theme) => {
  const {"rule-plus": rule, optimum} = coloursIn(theme);
  for (const vision of Object.values(VISIONS))
    expect(Math.abs(seen(rule, vision).l - seen(optimum, vision).l)).toBeGreaterThan(25);
});
