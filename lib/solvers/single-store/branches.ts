import {Curve, lowerEnvelope} from "./curve.js";
import {isConvex, type StoreProblem} from "./problem.js";

/** Past this many rivals at once, the search gives up and leaves the problem to a general solver. */
const MOST_BRANCHES = 400;
/** Steps between two prunings of the candidate schedules, and between two reports of progress. */
const PRUNE_EVERY_STEPS = 4;
const ASK_EVERY_STEPS = 128;

/** A convex stretch of a step's cost: the segments `[from, to)`, with all before them taken whole. */
interface Piece {
  readonly step: number;
  readonly from: number;
  readonly to: number;
  /** It lies within a jump, so it is allowed only if it leaves the store full. */
  readonly fills: boolean;
}

/** The pieces chosen so far, latest first. Branches share their common past. */
interface History {
  readonly piece: Piece;
  readonly earlier?: History;
}

interface Branch {
  readonly curve: Curve;
  readonly history?: History;
}

/**
 * Makes a problem convex without losing its optimum, by choosing one convex piece in each step that has several.
 * It changes the problem in place, and returns false if there is no schedule or there are too many rivals.
 * `goesOn` is told the share that is done, and can stop the search.
 *
 * This is dynamic programming over the stored energy. Each choice of pieces gives a convex cost for every reachable
 * level. A choice that is the cheapest at no level can never win, and dropping those keeps the rivals few.
 */
export function chooseConvexPieces(problem: StoreProblem, goesOn: (share: number) => boolean = () => true): boolean {
  const {steps, firstSegment, lengthKwh, lowestKwh} = problem;
  let firstHard = 0;
  while (firstHard < steps && isConvex(problem, firstHard)) firstHard++;
  if (firstHard === steps) return true;

  let branches: Branch[] = [{curve: new Curve(problem.initialKwh, 0)}];
  for (let step = 0; step < steps; step++) {
    if (step % ASK_EVERY_STEPS === ASK_EVERY_STEPS - 1 && !goesOn(step / steps)) return false;
    const pieces = piecesOf(problem, step);
    if (pieces.length === 1) {
      branches = branches.filter(({curve}) => extend(curve, problem, pieces[0]));
    } else {
      branches = branches
        .flatMap(({curve, history}) =>
          pieces.map((piece) => ({curve: curve.copy(), history: {piece, earlier: history}}))
        )
        .filter(({curve, history}) => extend(curve, problem, history.piece));
    }
    if (branches.length > 1 && (pieces.length > 1 || step % PRUNE_EVERY_STEPS === 0)) {
      const survivors = lowerEnvelope(branches.map(({curve}) => curve));
      branches = branches.filter(({curve}) => survivors.has(curve));
    }
    if (branches.length === 0 || branches.length > MOST_BRANCHES) return false;
  }

  const best = branches.reduce((a, b) => (b.curve.leastEur() < a.curve.leastEur() ? b : a));
  for (let history = best.history; history; history = history.earlier) {
    const {step, from, to, fills} = history.piece;
    if (fills) problem.floorKwh[step] = problem.capacityKwh;
    for (let segment = firstSegment[step]; segment < from; segment++) lowestKwh[step] += lengthKwh[segment];
    lengthKwh.fill(0, firstSegment[step], from).fill(0, to, firstSegment[step + 1]);
  }
  return true;
}

function piecesOf({firstSegment, price, isJump}: StoreProblem, step: number): Piece[] {
  const [first, end] = [firstSegment[step], firstSegment[step + 1]];
  const pieces: Piece[] = [];
  let from = first;
  // A jump's two ends are always allowed, so where no other piece touches one, an empty piece stands there.
  if (first < end && isJump[first]) pieces.push({step, from, to: from, fills: false});
  for (let segment = first + 1; segment < end; segment++) {
    if (isJump[segment] === isJump[from] && price[segment] >= price[segment - 1]) continue;
    pieces.push({step, from, to: segment, fills: isJump[from] === 1});
    from = segment;
  }
  pieces.push({step, from, to: end, fills: from < end && isJump[from] === 1});
  if (pieces.at(-1)!.fills) pieces.push({step, from: end, to: end, fills: false});
  return pieces;
}

/** Carries a curve through one step on one piece. Returns false if no level stays within the limits. */
function extend(curve: Curve, problem: StoreProblem, {step, from, to, fills}: Piece): boolean {
  const {firstSegment, lengthKwh, price} = problem;
  curve.startKwh += problem.lowestKwh[step] - problem.drainKwh[step];
  for (let segment = firstSegment[step]; segment < from; segment++) {
    curve.startKwh += lengthKwh[segment];
    curve.startEur += lengthKwh[segment] * price[segment];
  }
  for (let segment = from; segment < to; segment++) curve.add(lengthKwh[segment], price[segment]);
  return curve.trim(fills ? problem.capacityKwh : problem.floorKwh[step], problem.capacityKwh);
}
