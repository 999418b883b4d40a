// Roles that only the other series of a file can settle. A supplier sees nothing but the meter, so its "consumption"
// is the import and its "production" the export.
import {quote} from "../validation/input-error.js";
import {restsAtNight} from "./checks.js";
import {inCommonSteps} from "./combine.js";
import {about, type FoundSeries, type Report, type Role} from "./reading.js";
import {registerStem} from "./roles.js";
import {knownSum} from "./summary.js";
import {says, without} from "./words.js";

/** A series with the clues to its role. */
export interface Flow {
  readonly series: FoundSeries;
  /** The words that told its role. Without them the role is final. */
  readonly words?: string;
  /** It stands as on a bill: with a minus sign, or beside a sum of money for what was produced. */
  readonly isBooked: boolean;
  /** It is a counter whose rises another column gives. */
  readonly isWitness: boolean;
}

interface Change {
  readonly flows: Flow[];
  readonly role: Role;
  readonly reason: string;
}

export function withGridFlowsSettled(all: readonly Flow[], timeZone: string, report: Report): FoundSeries[] {
  const changes = changesTo(
    all.filter(({series}) => series.unit === "kW"),
    timeZone,
    report
  );
  return all.map((flow) => {
    const {series} = flow;
    const change = changes.find(({flows}) => flows.includes(flow));
    if (!change) return series;
    about(series.name, report).note(`taken as ${change.role}, since ${change.reason}.`);
    return {...series, role: change.role, ...(series.role !== "unknown" && {headingRole: series.role})};
  });
}

function changesTo(flows: Flow[], timeZone: string, report: Report): Change[] {
  const withRole = (role: Role): Flow[] => flows.filter(({series}) => series.role === role);
  const [imports, exports, loads, pvs] = (["import", "export", "load", "pv"] as const).map(withRole);
  const unnamed = withRole("unknown").filter(({words, isWitness}) => words && !isWitness && !says(words, "device"));
  const eitherWay = unnamed.filter(({words}) => says(words!, "eitherWay"));
  const consumed = loads.filter(({words}) => words && !says(words, "load"));
  const produced = pvs.filter(({words}) => words && !says(words, "solar"));
  const isAllProduced = produced.length > 0 && produced.length === pvs.length;

  if (imports.length > 0 && exports.length > 0) return [];
  if (imports.length > 0) {
    if (eitherWay.length > 0) return [{flows: eitherWay, role: "export", reason: "it stands beside the import"}];
    const reason = isAllProduced && loads.length === 0 && signOfMeter(produced);
    return reason ? [{flows: produced, role: "export", reason}] : [];
  }
  if (exports.length > 0) {
    const reason = "it stands beside the export, and nothing else is the import";
    const isMetered = pvs.length === 0 || stopsInTheSun(consumed, exports);
    if (consumed.length > 0) return isMetered ? [{flows: consumed, role: "import", reason}] : [];
    const bare = unnamed.filter(({words}) => isBare(words!) || registerStem(words!) !== undefined);
    return [{flows: eitherWay.length > 0 ? eitherWay : bare, role: "import", reason}];
  }
  const directions = inAndOut(unnamed, timeZone, report);
  if (directions.length > 0) return directions;
  const registers = unnamed.filter(({words}) => isBare(without(words!, "register")) && registerStem(words!));
  if (loads.length === 0 && registers.length > 1 && registers.every(({series}) => series.counter))
    return [{flows: registers, role: "import", reason: "it is one of a meter's tariff registers"}];
  if (consumed.length === 0 || pvs.length === 0) return [];

  const stops = stopsInTheSun(consumed, pvs) && "consumption stops while there is production, as at a meter";
  const reason = stops || (isAllProduced && signOfMeter(produced));
  if (!reason && isAllProduced && produced[0].series.grid.stepMinutes > 60)
    doubtRoles(consumed[0], produced[0], report);
  if (!reason) return [];
  return [
    {flows: consumed, role: "import", reason},
    {flows: isAllProduced ? produced : [], role: "export", reason}
  ];
}

/** "In" is mostly into the home, but a grid operator may mean into the grid. The export is the one that rests at night. */
function inAndOut(unnamed: Flow[], timeZone: string, {warn}: Report): Change[] {
  const [inward, outward] = (["inward", "outward"] as const).map((way) =>
    unnamed.filter(
      ({words}) =>
        says(words!, way) && isBare(without(words!, "inward", "outward", "register").replace(/ [km]?wh?(?= )/g, ""))
    )
  );
  // "Energy out in kWh" names one direction.
  const ins = inward.filter((flow) => !outward.includes(flow));
  if (ins.length === 0 || outward.length === 0) return [];
  const [inRests, outRests] = [ins, outward].map((flows) => {
    const known = flows.flatMap(({series}) => restsAtNight(series, timeZone) ?? []);
    return known.length > 0 ? !known.includes(false) : undefined;
  });
  const isTurned = outRests === false && (inRests ?? true);
  const isShown = isTurned || (inRests === false && (outRests ?? true));
  if (!isShown)
    warn(
      `${quote(ins[0].series.name)} is taken as the import and ${quote(outward[0].series.name)} as the export. If the file means into and out of the grid, give them the other roles.`
    );
  const reason = `it is one of a meter's two directions${isShown ? ", and only the import flows at night" : ""}`;
  return [
    {flows: isTurned ? outward : ins, role: "import", reason},
    {flows: isTurned ? ins : outward, role: "export", reason}
  ];
}

/** Whether a heading says no more than "meter reading" or "energy". */
function isBare(words: string): boolean {
  return !/\p{L}{3}/u.test(without(words, "counter", "value", "total", "grid"));
}

function signOfMeter(produced: Flow[]): string | undefined {
  if (produced.some(({isBooked}) => isBooked)) return "the file books production as a supplier's bill does";
  const hasRegisters = produced.filter(({words}) => registerStem(words!) !== undefined).length > 1;
  return hasRegisters ? "production has tariff registers, as at a meter" : undefined;
}

/** A site always uses something, but a meter draws nothing while the panels give more than that. */
function stopsInTheSun(consumed: Flow[], produced: Flow[]): boolean {
  if (consumed.length !== 1 || produced.length !== 1) return false;
  const [use, sun] = inCommonSteps(consumed[0].series, produced[0].series);
  const [meanUse, meanSun] = [knownSum(use) / use.length, knownSum(sun) / sun.length];
  let [sunny, idleInSun, dark, idleInDark] = [0, 0, 0, 0];
  for (let step = 0; step < use.length; step++) {
    if (Number.isNaN(use[step])) continue;
    const isIdle = use[step] <= 0.02 * meanUse;
    if (sun[step] > meanSun) [sunny, idleInSun] = [sunny + 1, idleInSun + +isIdle];
    if (sun[step] === 0) [dark, idleInDark] = [dark + 1, idleInDark + +isIdle];
  }
  return idleInSun >= Math.max(3, 0.3 * sunny) && idleInDark < 0.1 * dark;
}

function doubtRoles(consumed: Flow, produced: Flow, {warn}: Report): void {
  warn(
    `The columns ${quote(consumed.series.name)} and ${quote(produced.series.name)} are taken as the site's load and PV. If the file comes from a supplier or a grid operator, give them the roles import and export.`
  );
}
