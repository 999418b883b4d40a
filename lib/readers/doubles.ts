// A file may give one flow several times. Only one of them keeps its role, so that nothing is counted double.
import {stepHours} from "../series/grid.js";
import {groupBy} from "../series/vectors.js";
import {quote} from "../validation/input-error.js";
import {inCommonSteps} from "./combine.js";
import {about, roughly, type FoundSeries, type Report} from "./reading.js";
import {unitNamed} from "./units.js";
import {says, without, wordsOf} from "./words.js";

/** The shares by which two accounts of one flow may differ. Samples of power only come near the energy. */
const TOLERANCE = {energy: 0.02, power: 0.25};

const isEnergy = ({fileUnit}: FoundSeries): boolean => unitNamed(fileUnit).isAmount === true;

/** The energy of two series, in kWh, over the steps that both have. */
export function commonKwh(a: FoundSeries, b: FoundSeries): [number, number] {
  const [first, second] = inCommonSteps(a, b);
  const hours = Math.max(stepHours(a.grid), stepHours(b.grid));
  const sumOf = (values: Float64Array, other: Float64Array): number =>
    values.reduce((sum, value, step) => (Number.isNaN(value + other[step]) ? sum : sum + value * hours), 0);
  return [sumOf(first, second), sumOf(second, first)];
}

/** Takes the role from series that repeat another or only stand beside it, unless the user gave it. */
export function withDoublesChecked(
  series: readonly FoundSeries[],
  isRoleGiven: (name: string) => boolean,
  report: Report
): FoundSeries[] {
  const flows = series.filter(({unit, role}) => unit === "kW" && role !== "unknown");
  const doubles = [...groupBy(flows, ({role}) => role).values()].flatMap((alike) => {
    const measured = alike.filter((one) => !standsBeside(one, alike));
    const asides = measured.length > 0 ? alike.filter((one) => !measured.includes(one) && !isRoleGiven(one.name)) : [];
    for (const {name, role} of asides)
      about(name, report).note(`gets no role, as ${quote(measured[0].name)} is the ${role} itself.`);
    return measured.length === 2 ? [...asides, ...doubleOf(measured, isRoleGiven, report)] : asides;
  });
  return series.map((one) => (doubles.includes(one) ? {...one, role: "unknown"} : one));
}

/** Such as a forecast, a column of zeros, a day's peak beside its energy, or "Yield today" beside "Yield total". */
function standsBeside(one: FoundSeries, alike: FoundSeries[]): boolean {
  const words = wordsOf(one.name);
  if (says(words, "aside") || (words.includes(" peak ") && !isEnergy(one) && alike.some(isEnergy))) return true;
  const isIdle = ({values}: FoundSeries): boolean => !values.some(Boolean);
  if (isIdle(one) && !alike.every(isIdle)) return true;
  const neverResets = (other: FoundSeries): boolean =>
    other.counter && without(wordsOf(other.name), "total", "counter") === without(words, "today");
  return one.counter && says(words, "today") && alike.some(neverResets);
}

/** The one of two series that repeats the other. If one should and does not, that is a warning. */
function doubleOf(pair: FoundSeries[], isRoleGiven: (name: string) => boolean, report: Report): FoundSeries[] {
  const onlyOne = (has: (one: FoundSeries) => boolean): FoundSeries | undefined =>
    has(pair[0]) === has(pair[1]) ? undefined : pair.find(has);
  // A counter beside amounts, and registers beside their total, ought to agree. Others may be from two meters.
  const bound = onlyOne(({counter}) => counter) ?? onlyOne(({parts}) => parts !== undefined);
  const finestMinutes = Math.min(...pair.map(({grid}) => grid.stepMinutes));
  const double = bound ?? onlyOne(({grid}) => grid.stepMinutes > finestMinutes) ?? onlyOne((one) => !isEnergy(one));
  if (!double) return [];
  const kept = pair[1 - pair.indexOf(double)];
  const [doubleKwh, keptKwh] = commonKwh(double, kept);
  const share = Math.abs(doubleKwh - keptKwh) / Math.max(Math.abs(doubleKwh), Math.abs(keptKwh));
  const areEnergies = pair.every(isEnergy);
  const {note, warn} = about(kept.name, report);
  if (bound && share > (areEnergies ? TOLERANCE.energy : TOLERANCE.power))
    warn(
      `adds up to ${roughly(keptKwh)} kWh, but ${quote(double.name)} gives ${roughly(doubleKwh)} kWh for the same time.`
    );
  const isSame = bound && areEnergies ? share <= TOLERANCE.energy : repeatsEachStep(double, kept);
  if (!isSame || (isRoleGiven(double.name) && !isRoleGiven(kept.name))) return [];
  note(`is the same ${kept.role} as ${quote(double.name)}, which therefore gets no role.`);
  return [double];
}

function repeatsEachStep(double: FoundSeries, kept: FoundSeries): boolean {
  const [first, second] = inCommonSteps(double, kept);
  let [size, difference] = [0, 0];
  for (let step = 0; step < first.length; step++) {
    size += Math.abs(first[step]) || 0;
    difference += Math.abs((first[step] || 0) - (second[step] || 0));
  }
  return difference < TOLERANCE.energy * size;
}
