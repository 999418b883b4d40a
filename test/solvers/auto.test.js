import {expect, test} from "vitest";
import {randomStream} from "../../lib/profiles/random.js";
import {withInteriorPoint} from "../../lib/solvers/auto.js";
import {loadHighs} from "../../lib/solvers/highs.js";
import {solveOnce} from "../../lib/solvers/solver.js";
import {PLAIN, randomProgram} from "./programs.js";

const highs = await loadHighs();
const programOf = (given) => randomProgram(randomStream(1, "test"), {...PLAIN, ...given}).program;

/** HiGHS, with a log of its sessions. */
function watched() {
  const log = [];
  const open = (program) => {
    const session = highs.open(program);
    log.push("open");
    return {solve: session.solve.bind(session), dispose: () => (log.push("dispose"), session.dispose())};
  };
  return {log, solver: withInteriorPoint({name: "highs", open})};
}

test("has the fallback's name, if there is one", () => {
  expect([withInteriorPoint(highs).name, withInteriorPoint(undefined).name]).toEqual(["highs", "interior"]);
});

test("wraps a solver once, and does not take a user's wrapper for its own", () => {
  const own = withInteriorPoint(highs);
  expect(withInteriorPoint(own)).toBe(own);
  const wrapper = {...own};
  expect(withInteriorPoint(wrapper)).not.toBe(wrapper);
});

test("solves a program in order of time without opening the fallback", () => {
  const {log, solver} = watched();
  const solution = solveOnce(solver, programOf());
  expect(solution).toMatchObject({status: "optimal", method: "interior"});
  expect([solution.stalled, log]).toEqual([undefined, []]);
});

test.each([
  ["is tiny", programOf({steps: 4})],
  ["has no layout", {...programOf(), layout: undefined}],
  ["has whole numbers", {...programOf(), integers: [5]}]
])("leaves a program that %s to the fallback", (_, program) => {
  const {log, solver} = watched();
  const solution = solveOnce(solver, program);
  expect(solution).toMatchObject({status: "optimal", method: "highs"});
  expect([solution.stalled, log]).toEqual([undefined, ["open", "dispose"]]);
});

test("solves a tiny program itself when it has no fallback", () => {
  const solution = solveOnce(withInteriorPoint(undefined), programOf({steps: 4}));
  expect(solution).toMatchObject({status: "optimal", method: "interior"});
});

test("hands over when the method stalls, says so, and tries the method again after a change", () => {
  const program = programOf({unboundedGrid: true});
  const session = withInteriorPoint(highs).open(program);
  const bought = program.upper.indexOf(Infinity);
  program.cost[bought] = -1;
  expect(session.solve()).toMatchObject({status: "unbounded", method: "highs", stalled: true});
  program.cost[bought] = 1;
  expect(session.solve()).toMatchObject({status: "optimal", method: "interior"});
  session.dispose();
});

test("does not hand over when the time is up", () => {
  const {log, solver} = watched();
  expect(solveOnce(solver, programOf(), {timeLimitSeconds: 0})).toMatchObject({status: "failed", timedOut: true});
  expect(log).toEqual([]);
});
