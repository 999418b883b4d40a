import {proxy} from "comlink";
import {html} from "npm:htl";
import type {Flow} from "../../lib/analysis/flows.js";
import type {Result, Run} from "../../lib/analysis/run-scenario.js";
import type {NamedInput} from "../../lib/analysis/study.js";
import {labelOf as nameOf} from "../../lib/scenario/controllers.js";
import type {ScenarioInput} from "../../lib/scenario/schema.js";
import {messageOf} from "../../lib/validation/input-error.js";
import {button} from "../buttons.js";
import {labelOf} from "../palette.js";
import type {Remote} from "../remote.js";
import type {ReadFile} from "./files.js";
import {startEngine} from "./remote.js";
import {pathOf, referenceOf, scenarioOf, type Settings} from "./scenario.js";
import type {Api} from "./worker.js";

/** The batteries of the sizing curve, in days of the site's mean demand. */
const BATTERY_DAYS = [0, 0.125, 0.25, 0.5, 0.75, 1, 1.5];

/** A run that new settings overtake gets this long to end its step. A new worker would have to read the files again. */
const PATIENCE_MS = 500;

/** The scenario's fields in the page's words. */
const INPUT_NAMES: Record<string, string> = {
  pv: "PV",
  pvArrays: "new panels",
  heatPump: "heat pump",
  "meter.import": "import",
  "meter.export": "export",
  "tariff.buy": "buying price",
  "tariff.sell": "selling price"
};

/** The results so far. */
export interface Comparison {
  readonly scenario: ScenarioInput;
  readonly settings: Settings;
  readonly days: number;
  readonly inputs: NamedInput[];
  readonly warnings: string[];
  /** The reference first. */
  readonly runs: (Run & {flows: Flow[]})[];
  readonly sizes: (Result & {batteryKwh: number})[];
  readonly isWhole: boolean;
}

/** Each step says what it is about to do, and what is known by then. A controller's step also shows how far it is. */
async function* steps(
  engine: Remote<Api>,
  scenario: ScenarioInput,
  files: readonly ReadFile[],
  settings: Settings,
  showShare: (share: number) => void
): AsyncGenerator<[doing: string, known?: Comparison]> {
  yield ["Reading the files"];
  const reference = referenceOf(scenario);
  await engine.build(reference);
  const runs = [await engine.run(reference.controllers![0])];
  const {warnings, inputs: read} = await engine.build(scenario);
  const inputs = read.map((input): NamedInput => ({
    ...input,
    name: INPUT_NAMES[input.name] ?? input.name,
    kind: files.some((file) => file.isExample && pathOf(files, file) === input.source) ? "modelled" : input.kind
  }));
  const {grid} = runs[0].ledger;
  const days = (grid.steps * grid.stepMinutes) / 1440;
  const sizes: Comparison["sizes"] = [];
  const known = (isWhole = false): Comparison => ({
    scenario,
    settings,
    days,
    inputs,
    warnings,
    runs: [...runs],
    sizes,
    isWhole
  });

  for (const controller of scenario.controllers!) {
    yield [labelOf(nameOf(controller)), runs.length > 1 ? known() : undefined];
    runs.push(await engine.run(controller, proxy(showShare)));
  }
  for (const [index, share] of BATTERY_DAYS.entries()) {
    yield ["Battery sizes", index === 0 ? known() : undefined];
    const batteryKwh = Number(((share * runs[1].result.demandKwh) / days).toPrecision(2));
    await engine.build(scenarioOf(files, {...settings, battery: {...settings.battery, capacityKwh: batteryKwh}}));
    sizes.push({batteryKwh, ...(await engine.result("solar-v2g"))});
  }
  yield ["", known(true)];
}

/** Runs comparisons in a worker and shows their progress. Its value is the latest comparison, or null. */
export function comparer(
  invalidation?: Promise<unknown>
): HTMLElement & {start: (files: readonly ReadFile[], settings: Settings) => Promise<void>} {
  const element = html`<div class="progress actions" role="status"></div>`;
  let value: Comparison | null = null;
  let worker: {engine: Remote<Api>; stop: () => void; files?: readonly ReadFile[]; isBusy?: boolean} | undefined;

  let latest = 0;
  let running = Promise.resolve();
  /** Starts what was last asked for. The run on show may still be one that it has overtaken. */
  let restart: () => Promise<void>;

  const publish = (comparison: Comparison | null): void => {
    value = comparison;
    element.dispatchEvent(new Event("input"));
  };
  /** A solver cannot be interrupted, so its worker is ended. Whatever waits for it then waits for ever, and is collected. */
  const halt = (): void => {
    worker?.stop();
    worker = undefined;
  };
  void invalidation?.then(halt);

  async function start(files: readonly ReadFile[], settings: Settings): Promise<void> {
    const turn = ++latest;
    restart = () => start(files, settings);
    if (worker?.isBusy) await Promise.race([running, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
    if (turn === latest) running = compare(files, settings, turn);
  }

  function cancel(): void {
    latest++;
    halt();
    element.replaceChildren("Cancelled. ", button("Run again", restart));
  }

  async function compare(files: readonly ReadFile[], settings: Settings, turn: number): Promise<void> {
    if (worker?.isBusy) halt();
    if (files.length === 0)
      return (element.replaceChildren("The results appear here once there is a file."), publish(null));
    let stop = (): void => {};
    const own = (worker ??= {engine: startEngine(new Promise<void>((resolve) => (stop = resolve))), stop});
    const [bar, label] = [
      html<HTMLProgressElement>`<progress value="0" aria-label="Progress"></progress>`,
      html`<span></span>`
    ];
    own.isBusy = true;
    try {
      const scenario = scenarioOf(files, settings);
      bar.max = scenario.controllers!.length + BATTERY_DAYS.length + 2;
      element.replaceChildren(bar, button("Cancel", cancel), label);
      publish(null);
      if (own.files !== files)
        await own.engine.useFiles(Object.fromEntries(files.map((file) => [pathOf(files, file), file.bytes])));
      own.files = files;
      let begun = 0;
      const showShare = (share: number): void => void (bar.value = Math.max(bar.value, begun - 1 + share));
      for await (const [doing, known] of steps(own.engine, scenario, files, settings, showShare)) {
        if (worker !== own) return;
        if (turn !== latest) break;
        bar.value = begun++;
        label.textContent = `${doing}…`;
        if (known) publish(known);
      }
      element.replaceChildren();
    } catch (error) {
      if (worker !== own) return;
      element.replaceChildren(html`<p class="problem">${messageOf(error)}</p>`);
      publish(null);
    }
    own.isBusy = false;
  }

  return Object.assign(Object.defineProperty(element, "value", {get: () => value}), {start});
}
