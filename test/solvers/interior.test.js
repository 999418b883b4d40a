import {describe, expect, test} from "vitest";
import {randomStream} from "../../lib/profiles/random.js";
import {loadHighs} from "../../lib/solvers/highs.js";
import {interiorSolver} from "../../lib/solvers/interior/solver.js";
import {ProgramBuilder} from "../../lib/solvers/program.js";
import {solveOnce} from "../../lib/solvers/solver.js";
import {forSeeds} from "../support/sites.js";
import {dot, expectOptimum, PLAIN, randomProgram, violation} from "./programs.js";

const [highs, interior] = [await loadHighs(), interiorSolver()];

const agree = (program, options) =>
  expectOptimum(program, solveOnce(interior, program, options), solveOnce(highs, program).objective);
const fixedProgram = (given, options) => randomProgram(randomStream(1, "test"), {...PLAIN, ...given}, options);
const sumOf = (variables, values) => variables.reduce((sum, variable) => sum + values[variable], 0);

describe("finds HiGHS's optimum", () => {
  test.each([
    ["on sites with any parts", {}, 60],
    ["beside a load of 40 MW", {baseLoadKw: 40_000}, 20],
    ["when nothing costs anything", {prices: "zero", penalty: 0, segments: 1, tinyCosts: false}, 10],
    ["with lossless stores at a flat price", {lossless: true, prices: "flat"}, 10],
    ["with a fleet of stores", {stores: 9, steps: 43}, 10],
    ["when no store is ever connected", {neverHome: true}, 10],
    ["with penalties a million times the prices", {penalty: 1e5, steps: 96}, 10],
    ["over a week with peaks and netting", {...PLAIN, steps: 672, peakSteps: 200, netting: true}, 3]
  ])("%s", (_, given, runs) => forSeeds(runs, (random) => agree(randomProgram(random, given).program)));

  test("with no layout", () => {
    forSeeds(10, (random) => agree({...randomProgram(random).program, layout: undefined}));
  });

  test("with the shortfalls held at their least", () => {
    forSeeds(20, (random) => {
      const {program, shortfalls, shortfallRow} = randomProgram(random, {penalty: 1, tapers: false, reserve: false});
      const cost = new Float64Array(program.cost.length);
      for (const variable of shortfalls) [cost[variable], program.cost[variable]] = [1, 0];
      program.rowUpper[shortfallRow] = solveOnce(highs, {...program, cost}).objective + 1e-9;
      agree(program);
    });
  });

  test("with the peak held at its least", () => {
    forSeeds(10, (random) => {
      const {program} = randomProgram(random, {...PLAIN, peakSteps: 1000});
      const cost = program.cost.map((_, variable) => Number(variable === 0));
      program.upper[0] = solveOnce(highs, {...program, cost}).objective + 1e-9;
      agree(program);
    });
  });

  test("with variables that are free, or bounded only above", () => {
    forSeeds(10, (random) => {
      const builder = new ProgramBuilder();
      const [level, ceiling] = [builder.variable(-Infinity, Infinity), builder.variable(-Infinity, 5, 0.5)];
      for (let step = 0; step < 41; step++) {
        const [above, below] = [builder.variable(0, Infinity, 1), builder.variable(0, Infinity, 1)];
        const terms = [level, above, below].map((variable, at) => [variable, at === 2 ? -1 : 1]);
        builder.equation(random.uniform(-9, 1), terms);
        builder.row(0, 30, [
          [ceiling, 1],
          [below, -0.1]
        ]);
      }
      agree(builder.build());
    });
  });
});

test("a bill that is held at its least gives an optimum or a failure, and never a wrong answer", () => {
  let solved = 0;
  forSeeds(20, (random) => {
    const {program, tieCost, billRow} = randomProgram(random, {...PLAIN, prices: "flat"});
    program.rowUpper[billRow] = solveOnce(highs, program).objective + 1e-9;
    program.cost.set(tieCost);
    const solution = solveOnce(interior, program);
    if (solution.status === "failed") return;
    solved++;
    expect(violation(program, solution.values)).toBeLessThan(1.5e-7);
    expect(solution.objective).toBeCloseTo(solveOnce(highs, program).objective, 2);
  });
  expect(solved).toBeGreaterThan(15);
});

test("a value at a bound is exactly there", () => {
  forSeeds(20, (random) => {
    const {program} = randomProgram(random, PLAIN);
    const distances = solveOnce(interior, program).values.map((value, variable) =>
      Math.min(value - program.lower[variable], program.upper[variable] - value)
    );
    expect(distances.filter((distance) => distance !== 0 && distance < 1e-6)).toHaveLength(0);
  });
});

test("the answer does not depend on what the solver did before", () => {
  const {program, tieCost} = fixedProgram({peakSteps: 40, tapers: true});
  solveOnce(interior, fixedProgram({steps: 300, reserve: true}).program);
  expect(solveOnce(interior, program, {tieCost})).toEqual(solveOnce(interiorSolver(), program, {tieCost}));
});

test("a wider gap takes fewer iterations, and its bound still holds", () => {
  const {program} = fixedProgram({steps: 300});
  const run = (enoughGap) => {
    let iterations = 0;
    return {...solveOnce(interior, program, {enoughGap, onProgress: () => iterations++}), iterations};
  };
  const [sharp, rough] = [run(undefined), run(0.1)];
  expect(rough.iterations).toBeLessThan(sharp.iterations);
  expect(rough.bound).toBeLessThanOrEqual(sharp.objective);
  expect(rough.objective - rough.bound).toBeLessThanOrEqual(0.1);
  expect(violation(program, rough.values)).toBeLessThan(1.5e-7);
});

describe("ties", () => {
  test.each([-1, 1])(
    "are broken as HiGHS breaks them with the bill held, at a weight of %i on stored energy",
    (keep) => {
      forSeeds(15, (random) => {
        const given = {...PLAIN, prices: random.chance(0.5) ? "flat" : "varying", lossless: random.chance(0.5)};
        const {program, tieCost, billRow, stores} = randomProgram(random, given, {keep});
        const {objective} = solveOnce(highs, program);
        const solution = solveOnce(interior, program, {tieCost});
        expectOptimum(program, solution, objective);
        expect(solution.tiesBroken).toBe(true);
        program.rowUpper[billRow] = objective + 1e-10;
        expect(dot(tieCost, solution.values)).toBeCloseTo(solveOnce(highs, {...program, cost: tieCost}).objective, 3);
        for (const {charge, discharge} of stores) {
          const both = charge.map(
            (pieces, step) => sumOf(pieces, solution.values) * sumOf(discharge[step], solution.values)
          );
          expect(Math.max(...both)).toBe(0);
        }
      });
    }
  );

  test("keep stores fullest or emptiest over a month, where that preference is tiny", () => {
    const [fullest, emptiest] = [-1, 1].map((keep) => {
      const {program, tieCost, stores} = fixedProgram({steps: 2880, stores: 1, prices: "flat"}, {keep});
      const {values} = solveOnce(interior, program, {tieCost});
      const wholeCost = program.cost.map((eur, variable) => 1e4 * eur + tieCost[variable]);
      const reference = solveOnce(highs, {...program, cost: wholeCost}).values;
      expect(sumOf(stores[0].energy, values)).toBeCloseTo(sumOf(stores[0].energy, reference), 1);
      return sumOf(stores[0].energy, values);
    });
    expect(fullest).toBeGreaterThan(emptiest + 100);
  });
});

describe("there is no optimum", () => {
  test("for a duty that no single row rules out", () => {
    const {program, stores} = fixedProgram({stores: 1});
    const {charge, energy} = stores[0];
    for (const [variable] of charge) program.upper[variable] = 1e-3;
    program.lower[energy.at(-1)] = program.upper[energy.at(-1)];
    expect(solveOnce(highs, program).status).toBe("infeasible");
    expect(solveOnce(interior, program).status).toBe("infeasible");
  });

  test("for bounds that cross", () => {
    const {program, stores} = fixedProgram();
    program.lower[stores[0].energy[3]] = 1e3;
    expect(solveOnce(interior, program).status).toBe("infeasible");
  });

  test("for a cap that cannot be kept", () => {
    const {program, billRow} = fixedProgram();
    program.rowUpper[billRow] = solveOnce(highs, program).objective - 1e-3;
    expect(["failed", "infeasible"]).toContain(solveOnce(interior, program).status);
  });

  test("for a trade without end", () => {
    const {program} = fixedProgram({unboundedGrid: true});
    program.cost[program.upper.indexOf(Infinity)] = -1;
    expect(solveOnce(highs, program).status).toBe("unbounded");
    expect(solveOnce(interior, program).status).toBe("failed");
  });

  test("with whole numbers, unless they are fixed", () => {
    const {program, stores} = fixedProgram();
    const [variable] = stores[0].charge[0];
    expect(solveOnce(interior, {...program, integers: [variable]}).status).toBe("failed");
    program.upper[variable] = 0;
    agree({...program, integers: [variable]});
  });

  test("with a cost that is not a number", () => {
    const {program, stores} = fixedProgram();
    program.cost[stores[0].energy[3]] = NaN;
    expect(solveOnce(interior, program).status).toBe("failed");
  });
});

describe("a long solve", () => {
  const {program, tieCost} = fixedProgram({steps: 200, prices: "flat"});

  test("stops at the time limit and says so", () => {
    expect(solveOnce(interior, program, {timeLimitSeconds: 0})).toMatchObject({status: "failed", timedOut: true});
    expect(solveOnce(interior, program, {timeLimitSeconds: 3600}).timedOut).toBeUndefined();
  });

  test("reports progress that rises from 0 to about 1", () => {
    const shares = [];
    solveOnce(interior, program, {tieCost, onProgress: (share) => shares.push(share)});
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(new Set(shares).size).toBeGreaterThan(8);
    expect([shares[0], shares.at(-1)]).toEqual([0, expect.closeTo(1, 1)]);
  });

  test("can be cancelled, and then run again", () => {
    const session = interior.open(program);
    const onProgress = (share) => {
      if (share > 0.3) throw new Error("cancelled");
    };
    expect(() => session.solve({onProgress})).toThrow("cancelled");
    expect(session.solve()).toEqual(solveOnce(interiorSolver(), program));
    session.dispose();
  });
});
