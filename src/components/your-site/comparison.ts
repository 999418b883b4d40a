// The closer look: plain runs of the site under each chosen controller, with their ledgers.
import {proxy} from "comlink";
import {STAGES} from "../../lib/advice/jobs.js";
import type {NamedInput} from "../../lib/analysis/study.js";
import {labelOf, type ControllerSpec} from "../../lib/scenario/controllers.js";
import type {ScenarioInput} from "../../lib/scenario/schema.js";
import {DAY_MS} from "../../lib/series/grid.js";
import {messageOf} from "../../lib/validation/input-error.js";
import {TYPING_MS, type Starter} from "./adviser.js";
import {controllerName, CONTROLLERS} from "./controllers.js";
import type {Engines, Task} from "./engines.js";
import type {ReadFile} from "./files.js";
import {Progress} from "./progress.js";
import {questionsOf} from "./scenario.js";
import type {Settings} from "./settings.js";
import {pathOf} from "./sources.js";
import type {PlainRun} from "./worker.js";

/** The scenario's fields in the page's words. */
const INPUT_NAMES: Record<string, string> = {
  pv: "PV",
  pvArrays: "panels",
  heatPump: "heat pump",
  "meter.import": "import",
  "meter.export": "export",
  "tariff.buy": "buying price",
  "tariff.sell": "selling price"
};

/** The runs so far. */
export interface Comparison {
  readonly scenario: ScenarioInput;
  readonly days: number;
  readonly inputs: NamedInput[];
  /** The site with nothing bought and nothing steered. */
  readonly reference: PlainRun;
  /** The site with its first quotes, uncontrolled and then under the controllers that are done. */
  readonly runs: PlainRun[];
  /** The labels of all controllers that can be shown, done or not. */
  readonly choices: string[];
}

interface Wanted {
  readonly key: string;
  readonly site: ScenarioInput;
  readonly controller: ControllerSpec;
}

function runsOf({controllers, ...site}: ScenarioInput): Wanted[] {
  return controllers!.map((controller) => ({key: JSON.stringify([site, controller]), site, controller}));
}

function inputsOf({inputs}: PlainRun, files: readonly ReadFile[]): NamedInput[] {
  const isModelled = (path?: string): boolean =>
    files.some((file) => (file.isExample ?? file.fetched) && pathOf(files, file) === path);
  return inputs.map((input) => ({
    ...input,
    name: INPUT_NAMES[input.name] ?? input.name.replace(/^(vehicles|batteries)\W+\d+\W+metered\W+/, "metered "),
    kind: isModelled(input.source) ? "modelled" : input.kind
  }));
}

/** Shows the progress of the closer look. Its value is the latest comparison, or null. */
export function comparer(engines: Engines): Starter {
  let asked:
    (Pick<Comparison, "scenario" | "days" | "choices"> & {files: readonly ReadFile[]; all: Wanted[]}) | undefined;
  /** Ledgers are large, so only those of the present settings are kept. */
  let outcomes = new Map<string, PlainRun | string>();
  let isPaused = false;
  let typing: ReturnType<typeof setTimeout>;

  const progress = new Progress<Comparison>({
    cancel: () => ((isPaused = true), engines.want(progress, [])),
    resume: () => ((isPaused = false), advance())
  });

  function showProgress({controller}: Wanted, share = 0): void {
    if (asked && !isPaused)
      progress.working(controllerName(labelOf(controller)), (outcomes.size + share) / asked.all.length);
  }

  /** The uncontrolled runs are quick, and tell what the site does now. The others wait for the advice. */
  function taskOf(wanted: Wanted, files: readonly ReadFile[]): Task {
    const {key, site, controller} = wanted;
    const isWanted = (): boolean => asked?.files === files && asked.all.some((one) => one.key === key);
    const run: Task["run"] = async (engine) => {
      const tell = proxy((share: number) => isWanted() && !outcomes.has(key) && showProgress(wanted, share));
      const outcome = await engine.run(site, controller, tell).catch(messageOf);
      if (!isWanted()) return;
      outcomes.set(key, outcome);
      if (!isPaused) advance();
    };
    return {key, rank: labelOf(controller) in CONTROLLERS ? STAGES.beside + 1 : STAGES.measures, files, run};
  }

  function advance(): void {
    if (!asked) return;
    const {all, files, ...rest} = asked;
    const open = all.filter(({key}) => !outcomes.has(key));
    const found = all.map(({key}) => outcomes.get(key));
    const [reference, ...runs] = found.filter((outcome) => typeof outcome === "object");
    const problem = found.find((outcome) => typeof outcome === "string");
    if (found.slice(0, 2).every((outcome) => typeof outcome === "object"))
      progress.publish({...rest, reference, runs, inputs: inputsOf(runs[0], files)}, open.length === 0);
    else if (problem) progress.publish(null, true);
    if (open.length > 0) showProgress(open[0]);
    else progress.end(problem);
    engines.want(
      progress,
      open.map((wanted) => taskOf(wanted, files))
    );
  }

  function ask(files: readonly ReadFile[], settings: Settings): typeof asked {
    try {
      const {closerLook, reference, span} = questionsOf(files, settings);
      const choices = [
        "uncontrolled",
        ...Object.keys(CONTROLLERS).filter((name) => settings.run.controllers.includes(name))
      ];
      const all = [...runsOf(reference), ...runsOf(closerLook)];
      return {scenario: closerLook, days: (span.endMs - span.startMs) / DAY_MS, choices, files, all};
    } catch {
      // The advice meets the same problem, and tells of it.
      return undefined;
    }
  }

  function start(files: readonly ReadFile[], settings: Settings): void {
    const [before, now] = [asked, ask(files, settings)];
    const summary = (one: typeof asked): string => JSON.stringify([one?.all, one?.choices]);
    if (before?.files === files && summary(before) === summary(now)) return;
    asked = now;
    isPaused = false;
    const kept = before?.files === files ? outcomes : [];
    outcomes = new Map([...kept].filter(([key]) => now?.all.some((wanted) => wanted.key === key)));
    clearTimeout(typing);
    engines.want(progress, []);
    progress.outdate();
    progress.end();
    if (now) typing = setTimeout(advance, 2 * TYPING_MS);
    else progress.publish(null, true);
  }

  progress.element.id = "closer-progress";
  return Object.assign(progress.element, {start});
}
