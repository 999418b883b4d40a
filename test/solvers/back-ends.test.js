import {describe, expect, test} from "vitest";
import {assemble} from "../../lib/control/model/assemble.js";
import {selfConsumptionGoal} from "../../lib/control/model/self-consumption.js";
import {periodOutlook} from "../../lib/control/planning/outlook.js";
import {randomStream} from "../../lib/profiles/random.js";
import {loadHighs} from "../../lib/solvers/highs.js";
import {loadJavascriptSolver, MOST_JS_VARIABLES} from "../../lib/solvers/javascript.js";
import {ProgramBuilder} from "../../lib/solvers/program.js";
import {solveOnce} from "../../lib/solvers/solver.js";
import {InputError} from "../../lib/validation/input-error.js";
import {forSeeds, randomSite, rounded} from "../support/sites.js";
import {PLAIN, randomProgram} from "./programs.js";

const [highs, js] = [await loadHighs(), await loadJavascriptSolver()];

/** Hillier and Lieberman's Wyndor Glass problem, whose optimum is 36 at (2, 6). */
function wyndor() {
  const builder = new ProgramBuilder();
  const [x, y] = [builder.variable(0, 4, -3), builder.variable(1, 6, -5)];
  builder.row(-Infinity, 18, [
    [x, 3],
    [y, 2]
  ]);
  return builder.build();
}

describe.each([highs, js])("$name", (solver) => {
  test("solves a textbook problem, and again after changes in place", () => {
    const program = wyndor();
    const session = solver.open(program);
    expect(rounded(session.solve().values)).toEqual([2, 6]);
    program.cost[0] = -30;
    expect(rounded(session.solve().values)).toEqual([4, 3]);
    program.upper[0] = 1;
    program.rowUpper[0] = 7;
    expect(session.solve().objective).toBeCloseTo(-40, 9);
    program.rowUpper[0] = 1;
    expect(session.solve().status).toBe("infeasible");
    session.dispose();
  });

  test.each([[[]], [[0]]])("tells an unbounded program from an infeasible one, with whole numbers %j", (integers) => {
    const builder = new ProgramBuilder();
    const [x, y, z] = [builder.variable(0, Infinity, -1), builder.variable(0, Infinity), builder.variable(0, 1)];
    builder.row(-Infinity, 1, [
      [x, 1],
      [y, -1]
    ]);
    builder.row(0.5, Infinity, [[z, 1]]);
    const program = {...builder.build(), integers};
    expect(solveOnce(solver, program).status).toBe("unbounded");
    program.rowLower[1] = 2;
    expect(solveOnce(solver, program).status).toBe("infeasible");
  });

  test("respects whole numbers", () => {
    const program = {...wyndor(), integers: [0, 1], rowUpper: Float64Array.of(17)};
    expect(solveOnce(solver, program)).toMatchObject({status: "optimal", objective: expect.closeTo(-33, 6)});
  });
});

test("the two back ends agree to 1e-6 on the self-consumption program", () => {
  forSeeds(100, (random) => {
    const site = randomSite(random, {stores: 1 + random.index(3), steps: 24});
    const goal = selfConsumptionGoal({
      objective: random.chance(0.5) ? "printed" : "corrected",
      ties: random.chance(0.5) ? "flat" : "early"
    });
    const hours = site.grid.stepMinutes / 60;
    const {program} = assemble({site, outlook: periodOutlook(site, site), goal, hours, detail: "coarse"});
    expect(Math.abs(solveOnce(js, program).objective - solveOnce(highs, program).objective)).toBeLessThan(1e-6);
  });
});

describe("HiGHS", () => {
  const siteOf = (given) => randomProgram(randomStream(1, "test"), {...PLAIN, ...given});

  /** Each step's charging is a whole number of kW, which takes some branching. */
  function mixed() {
    const {program, stores} = siteOf({steps: 48});
    return {...program, integers: stores.flatMap(({charge}) => charge.flat())};
  }

  test("fails on a program that it rejects, and solves it once that is mended", () => {
    const program = wyndor();
    const session = highs.open(program);
    session.solve();
    program.cost[0] = NaN;
    expect(session.solve().status).toBe("failed");
    program.cost[0] = -3;
    expect(session.solve().objective).toBeCloseTo(-36, 9);
    session.dispose();
  });

  test("says that it timed out only when the clock stopped it", () => {
    expect(solveOnce(highs, siteOf({steps: 600}).program, {timeLimitSeconds: 0}).timedOut).toBe(true);
    const cutShort = solveOnce(highs, mixed(), {nodeLimit: 0, timeLimitSeconds: 3600});
    expect(cutShort.status).not.toBe("optimal");
    expect(cutShort.timedOut).toBeUndefined();
  });

  test("stops branching at a gap that is enough, and gives the bound that it has proven", () => {
    const {status, objective, bound} = solveOnce(highs, mixed(), {enoughGap: 5});
    expect(status).toBe("optimal");
    expect(objective - bound).toBeGreaterThan(1e-4);
    expect(objective - bound).toBeLessThanOrEqual(5);
  });

  test.each([
    ["simplex", siteOf({steps: 700}).program],
    ["branch and bound", mixed()]
  ])("can be cancelled in its %s, and stays usable", (_, program) => {
    const session = highs.open(program);
    const onProgress = () => {
      throw new Error("cancelled");
    };
    expect(() => session.solve({onProgress})).toThrow("cancelled");
    const shares = [];
    expect(session.solve({enoughGap: 5, onProgress: (share) => shares.push(share)}).status).toBe("optimal");
    expect(shares.length).toBeGreaterThan(0);
    expect(shares.every((share) => share >= 0 && share <= 1)).toBe(true);
    session.dispose();
  });

  test.each([null, "highs.wasm", {wasmUrl: 5}, {url: "highs.wasm"}])("is not loaded with %j", async (options) => {
    await expect(loadHighs(options)).rejects.toThrow(InputError);
  });
});

test("the light back end refuses a large problem", () => {
  const builder = new ProgramBuilder();
  for (let count = 0; count <= MOST_JS_VARIABLES; count++) builder.variable(0, 1);
  expect(() => js.open(builder.build())).toThrow(/handles up to 4000 variables and this problem has 4001/);
});
