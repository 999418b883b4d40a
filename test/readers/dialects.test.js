import {expect, test} from "vitest";
import {randomStream} from "../../lib/profiles/random.js";
import {readSeries} from "../../lib/readers/read.js";
import {seriesToArrow} from "../../lib/series/arrow.js";
import {randomExport} from "../support/dialects.js";
import {rounded} from "../support/sites.js";

test("a series written in any dialect reads back the same", async () => {
  for (let seed = 0; seed < 200; seed++) {
    const {bytes, startMs, stepMinutes, kw, text = ""} = randomExport(randomStream(seed, "dialect"));
    const hint = `seed ${seed}\n${text.slice(0, 250)}`;
    const {series} = await readSeries(bytes).catch((error) => expect.unreachable(`${error.message}\n${hint}`));
    expect(
      series.map(({role, grid}) => ({role, ...grid})),
      hint
    ).toEqual([{role: "import", startMs, stepMinutes, steps: kw.length}]);
    expect(rounded(series[0].values), hint).toEqual(rounded(kw));
  }
});

test("a damaged file is read or refused as bad input, never anything else", async () => {
  const grid = {startMs: 1.7e12, stepMinutes: 60, steps: 50};
  const arrow = seriesToArrow([
    {name: "pv", unit: "kW", grid, values: new Float64Array(50), provenance: {kind: "measured", source: "test"}}
  ]);
  let refused = 0;
  for (let seed = 0; seed < 200; seed++) {
    const random = randomStream(seed, "mutation");
    let bytes = Array.from(seed % 5 === 0 ? arrow : randomExport(random).bytes);
    for (let edits = 1 + random.index(12); edits > 0; edits--) {
      const at = random.index(random.chance(0.5) ? 150 : bytes.length);
      const noise = [random.index(256), ...Buffer.from('"\n;,9-:')];
      if (random.chance(0.05)) bytes = bytes.slice(0, at);
      else bytes.splice(at, random.index(3), noise[random.index(noise.length)]);
    }
    await readSeries(Uint8Array.from(bytes)).catch((error) => {
      refused++;
      expect(error.name, `seed ${seed}: ${error.stack}`).toBe("InputError");
    });
  }
  expect(refused).toBeGreaterThan(50);
  expect(refused).toBeLessThan(350);
});
