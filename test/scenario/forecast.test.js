// The realistic forecast may know the future only through its stated error on the panels' own output.
import {strToU8} from "fflate";
import {describe, expect, test} from "vitest";
import {loadSite, randomStream, realisticForecast, simulate, sliceSite} from "../../lib/index.js";
import {indices} from "../../lib/series/vectors.js";
import {forSeeds, rounded, siteOf} from "../support/sites.js";

const NO_ERROR = {nowError: 0, dayAheadError: 0};
const column = (name) => ({file: "site.csv", column: name});
const meter = {import: column("import_kw"), export: column("export_kw")};

/** Ways to state a site in which some of its PV is worked out from the exchange with the grid. */
const SITES = {
  "a meter alone": {meter},
  "a meter and added panels": {meter, location: {latitude: 52, longitude: 5}, pvArrays: [{kwp: 3}]},
  "a meter that exports more than the recorded PV": {meter, pv: column("pv_kw")},
  "a load that goes negative": {load: column("load_kw"), pv: column("pv_kw")}
};

async function siteWith(fields, netKw) {
  const lines = netKw.map((kw, hour) => {
    const pvKw = 2 * Math.sin((Math.PI * (hour - 6)) / 12);
    const values = [Math.max(0, kw), Math.max(0, -kw), kw, Math.max(-0.01, pvKw)].map((value) => value.toFixed(4));
    return [new Date(Date.UTC(2024, 5, 1, hour)).toISOString(), ...values].join();
  });
  const bytes = strToU8(["time,import_kw,export_kw,load_kw,pv_kw", ...lines].join("\n"));
  return (await loadSite({version: 1, ...fields}, {open: () => bytes})).site;
}

describe.each(Object.entries(SITES))("on a site with %s", (_, fields) => {
  test("another future of the load leaves the forecast as it was, and another past does not", async () => {
    for (const seed of indices(6)) {
      const random = randomStream(seed, "future");
      const netKw = indices(96).map(() => random.uniform(-5, 3));
      const [lead, from] = [random.index(5), 5 + random.index(60)];
      const forecastWith = async (isChanged) => {
        const changed = netKw.map((kw, step) => (isChanged(step) ? random.uniform(-9, 9) : kw));
        const site = sliceSite(await siteWith(fields, changed), lead, 96);
        const {loadKw, pvKw} = realisticForecast(site, {seed})(from - lead, from - lead + 30);
        return [rounded(loadKw), rounded(pvKw)];
      };
      const forecast = await forecastWith(() => false);
      expect(await forecastWith((step) => step > from)).toEqual(forecast);
      expect(await forecastWith((step) => step <= from)).not.toEqual(forecast);
    }
  });
});

test("later load, and PV beyond the steps asked for, leave the forecast as it was", () => {
  forSeeds(200, (random) => {
    const stepMinutes = [1, 5, 15, 60, 120][random.index(5)];
    const steps = (3 * 1440) / stepMinutes;
    const [load, pv] = [2, 5].map((mostKw) => indices(steps).map(() => random.uniform(0, mostKw)));
    const from = random.index(steps - 1);
    const to = from + 1 + random.index(steps - from - 1);
    const other = {
      load: load.map((kw, step) => (step > from ? random.uniform(0, 50) : kw)),
      pv: pv.map((kw, step) => (step >= to ? random.uniform(0, 50) : kw))
    };
    const [first, second] = [{load, pv}, other].map((columns) =>
      realisticForecast(siteOf({...columns, stepMinutes}))(from, to)
    );
    expect(second).toEqual(first);
  });
});

test("a meter whose days repeat is forecast exactly from its past, and added panels from the weather", async () => {
  const netKw = indices(72).map((hour) => 3 * Math.cos((Math.PI * hour) / 12));
  const site = await siteWith(SITES["a meter and added panels"], netKw);
  const {loadKw, pvKw} = realisticForecast(site, NO_ERROR)(48, 72);
  expect([rounded(loadKw), rounded(pvKw)]).toEqual([site.loadKw, site.pvKw].map((kw) => rounded(kw.slice(48))));
});

test("a controller is shown no column of the future", async () => {
  let shown;
  const site = await siteWith({meter}, [1, -2, 3]);
  simulate(site, {name: "curious", start: (outline) => ((shown = outline), {decide() {}})});
  expect([...site.inferredPvKw]).toEqual([0, 2, 0]);
  expect(Object.keys(shown).filter((key) => shown[key] instanceof Float64Array)).toEqual([]);
});
