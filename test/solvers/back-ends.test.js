import {describe, expect, test} from "vitest";
import {assemble} from "../../lib/control/model/assemble.js";
import {selfConsumptionGoal} from "../../lib/control/model/self-consumption.js";
import {periodOutlook} from "../../lib/control/planning/outlook.js";
import {loadHighs} from "../../lib/solvers/highs.js";
import {loadJavascriptSolver, MOST_JS_VARIABLES} from "../../lib/solvers/javascript.js";
import {ProgramBuilder} from "../../lib/solvers/program.js";
import {solveOnce} from "../../lib/solvers/solver.js";
import {forSeeds, randomSite, rounded} from "../support/sites.js";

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

test("the light back end refuses a large problem", () => {
  const builder = new ProgramBuilder();
  for (let count = 0; count <= MOST_JS_VARIABLES; count++) builder.variable(0, 1);
  expect(() => js.open(builder.build())).toThrow(/handles up to 4000 variables and this problem has 4001/);
});
