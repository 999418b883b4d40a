import {describe, expect, test} from "vitest";
import {startFrom} from "../../lib/control/planning/start.js";
import {loadHighs} from "../../lib/solvers/highs.js";
import {solveBySimplex} from "../../lib/solvers/interior/simplex/solve.js";
import {interiorSolver} from "../../lib/solvers/interior/solver.js";
import {solveOnce} from "../../lib/solvers/solver.js";
import {forSeeds} from "../support/sites.js";
import {dot, expectOptimum, PLAIN, randomInputs, randomProgram, randomShape, siteProgram} from "./programs.js";

const [highs, interior] = [await loadHighs(), interiorSolver()];
const HORIZON = 48;

/** Pairs each variable and row with its like in the program of one step before. */
function shifted(earlier, solution, program) {
  const pair = (key, count, earlierCount) => {
    const [firsts, earlierFirsts] = [program.layout[key], earlier.layout[key]];
    const from = new Int32Array(count).fill(-1);
    for (let at = 0; at < firsts[0]; at++) from[at] = at;
    for (let at = firsts[0]; at < firsts.at(-2); at++) from[at] = at + earlierFirsts[1] - firsts[0];
    for (let at = firsts.at(-1); at < count; at++) from[at] = at + earlierCount - count;
    return from;
  };
  return {
    solution,
    variableFrom: pair("firstVariable", program.cost.length, earlier.cost.length),
    rowFrom: pair("firstRow", program.rowLower.length, earlier.rowLower.length)
  };
}

/** Moves a horizon on, step by step. `plan` is given each program and its start, and returns its solution. */
function replan(random, plan) {
  const shape = randomShape(random, {steps: HORIZON + 6, penalty: 100});
  const inputs = randomInputs(random, shape);
  let last;
  for (let from = 0; from < 6; from++) {
    if (random.chance(0.3)) inputs.loadKw = inputs.loadKw.map((kw) => kw * random.uniform(0.8, 1.2));
    const {program, stores} = siteProgram(shape, inputs, {from, to: from + HORIZON, initialKwh: last?.initialKwh});
    const solution = plan(program, last && shifted(last.program, last.solution, program), from);
    last = {program, solution, initialKwh: stores.map(({energy}) => solution.values[energy[0]])};
  }
}

describe.each([highs, interior])("$name", (solver) => {
  test("re-plans from a start to the same optimum", () => {
    forSeeds(12, (random) =>
      replan(random, (program, start) => {
        const solution = solveOnce(solver, program, {start, keepRestart: true});
        expectOptimum(program, solution, solveOnce(highs, program).objective);
        expect(solution.restart).toBeDefined();
        return solution;
      })
    );
  });

  test("is not led astray by a start that pairs at random", () => {
    forSeeds(15, (random) => {
      const [earlier, {program}] = [randomProgram(random).program, randomProgram(random, {steps: 30})];
      const solution = solveOnce(solver, earlier, {keepRestart: true});
      const anyOf = (like, count) => Int32Array.from(like, () => random.index(count + 5));
      const start = {
        solution,
        variableFrom: anyOf(program.cost, earlier.cost.length),
        rowFrom: anyOf(program.rowLower, earlier.rowLower.length)
      };
      expectOptimum(program, solveOnce(solver, program, {start}), solveOnce(highs, program).objective);
    });
  });

  test("keeps no restart unless asked", () => {
    forSeeds(1, (random) => expect(solveOnce(solver, randomProgram(random).program)).not.toHaveProperty("restart"));
  });
});

test("one back end's restart is harmless to the other", () => {
  forSeeds(3, (random) =>
    replan(random, (program, start, step) => {
      const solution = solveOnce(step % 2 ? highs : interior, program, {start, keepRestart: true});
      expectOptimum(program, solution, solveOnce(highs, program).objective);
      return solution;
    })
  );
});

test("a session goes on from its last solution after changes in place", () => {
  forSeeds(10, (random) => {
    const {program, stores} = randomProgram(random, {penalty: 100});
    const session = interior.open(program);
    session.solve({keepRestart: true});
    for (const pieces of stores[0].discharge.slice(0, 5)) program.upper[pieces[0]] = 0;
    for (const pieces of stores[0].charge.slice(3, 8)) program.cost[pieces[0]] -= 1;
    expectOptimum(program, session.solve({nearLast: true}), solveOnce(highs, program).objective);
    session.dispose();
  });
});

describe("the dual simplex method", () => {
  test("solves from nothing", () => {
    forSeeds(30, (random) => {
      const {program} = randomProgram(random);
      expectOptimum(
        program,
        solveBySimplex(program, {}, () => true),
        solveOnce(highs, program).objective
      );
    });
  });

  test("needs a fraction of the work from a start", () => {
    const checks = {cold: 0, warm: 0};
    forSeeds(6, (random) =>
      replan(random, (program, start) => {
        if (start) solveBySimplex(program, {}, () => ++checks.cold);
        return solveBySimplex(program, {start, keepRestart: true}, () => !start || ++checks.warm);
      })
    );
    expect(checks.warm).toBeLessThan(checks.cold / 2);
  });

  test("starts new last steps from the end of the plan before", () => {
    const checks = {paired: 0, unpaired: 0};
    forSeeds(4, (random) => {
      const shape = randomShape(random, {...PLAIN, steps: 60, stores: 4, reserve: true, prices: "flat"});
      const inputs = {...randomInputs(random, shape), loadKw: new Array(60).fill(1), pvKw: new Array(60).fill(0)};
      for (const store of inputs.stores)
        [store.home, store.tripKwh] = [store.home.map(() => true), store.tripKwh.map(() => 0)];
      const {program} = siteProgram(shape, inputs);
      const solution = solveBySimplex(program, {keepRestart: true}, () => true);
      const {firstVariable, firstRow} = program.layout;
      const {variableFrom, rowFrom} = startFrom(program, solution, program, 10);
      const startWith = (pairsEnd) => {
        const upTo = (like, end) => like.map((from, at) => (at < end ? at : pairsEnd ? from : -1));
        return {solution, variableFrom: upTo(variableFrom, firstVariable[50]), rowFrom: upTo(rowFrom, firstRow[50])};
      };
      solveBySimplex(program, {start: startWith(true)}, () => ++checks.paired);
      solveBySimplex(program, {start: startWith(false)}, () => ++checks.unpaired);
    });
    expect(checks.paired).toBe(4);
    expect(checks.unpaired).toBeGreaterThan(8);
  });

  test("breaks ties as the interior-point method does", () => {
    forSeeds(10, (random) => {
      const {program, tieCost} = randomProgram(random, {...PLAIN, prices: "flat"});
      const [vertex, centre] = [
        solveBySimplex(program, {tieCost}, () => true),
        solveOnce(interior, program, {tieCost})
      ];
      expect(vertex.tiesBroken).toBe(true);
      expect(dot(tieCost, vertex.values)).toBeCloseTo(dot(tieCost, centre.values), 4);
    });
  });

  test("gives no answer for a program that is infeasible or unbounded", () => {
    forSeeds(5, (random) => {
      const {program, billRow} = randomProgram(random, {...PLAIN, unboundedGrid: true});
      const rowUpper = program.rowUpper.with(billRow, solveOnce(highs, program).objective - 0.01);
      expect(solveBySimplex({...program, rowUpper}, {}, () => true)).toBeUndefined();
      const cost = program.cost.with(program.upper.indexOf(Infinity), -1);
      expect(solveBySimplex({...program, cost}, {}, () => true)).toBeUndefined();
    });
  });
});
