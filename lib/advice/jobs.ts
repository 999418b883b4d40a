// The simulations that advice needs, and what comes of them. Both are plain JSON, to cache and to send to workers.
import type {ItemisedBill} from "../analysis/itemised-bill.js";
import type {ControllerSpec} from "../scenario/controllers.js";
import type {Scenario} from "../scenario/schema.js";
import type {AdviceBasis} from "./answer.js";

/** One simulation, or the survey of a scenario's files. Hand it to an {@link AdviceRunner} as it is. */
export interface AdviceJob {
  /** Equal for equal work. It holds the names of files but not their bytes, and no purchase price or interest. */
  readonly key: string;
  /** 0 for the survey, 1 for the first answer, and higher for what matters less. */
  readonly stage: number;
  /** What to do, as plain JSON. Its layout may change between versions. */
  readonly task: unknown;
}

/** What came of an {@link AdviceJob}, as plain JSON. Its other fields may change between versions. */
export interface JobResult {
  /** Whether it is the survey of the files, or a simulation. */
  readonly kind: "survey" | "run";
}

export interface Task {
  /** The site, without what concerns only the money. */
  readonly site: Scenario;
  /** The survey has none. */
  readonly run?: {readonly plan: YearPlan; readonly variation: Variation};
}

/** What a site pays for its energy: its own `tariff`, or a `contract` from the presets. */
export type Supply = Pick<Scenario, "tariff" | "contract">;

/** A year that differs from the expected one. */
export interface YearCase {
  readonly weather?: "dull" | "sunny";
  /** On the days that were not measured: the least or the most load that the measured days make likely. */
  readonly load?: "low" | "high";
}

/** How one run differs from the scenario. */
export interface Variation {
  readonly controller: ControllerSpec;
  readonly supply: Supply;
  /** A battery that is bought. Its wear is no running cost, as its price pays for it. */
  readonly battery?: Scenario["batteries"][number];
  /** The share of its capacity that this battery has left. */
  readonly capacityShare?: number;
  /** Panels that are bought. */
  readonly pvArray?: Scenario["pvArrays"][number];
  /** In place of the scenario's heat pump. */
  readonly heatPump?: Scenario["heatPump"];
  /** What runs as if nothing steered it. */
  readonly unsteered?: readonly ("cars" | "heat-pump")[];
  /** For each store, the least state of charge at the end. */
  readonly finalSoc?: readonly number[];
  readonly year?: YearCase;
}

/** The time that every run of a site simulates. */
export interface YearPlan {
  readonly period: {readonly start: string; readonly end: string; readonly stepMinutes: number};
  /** The number of whole years in it. */
  readonly years: number;
  /** If the scenario's period is only a part of the year: when that part ends. */
  readonly knownUntil?: string;
  /** Whether modelled weather takes the place of a file that is too short. */
  readonly modelsWeather?: boolean;
}

export interface SurveyResult extends JobResult {
  readonly kind: "survey";
  /** Why no advice can be given, or null. */
  readonly declined: string | null;
  readonly plan: YearPlan;
  readonly basis: AdviceBasis;
  /** The local date on which the scenario's own period starts. */
  readonly firstDate: string;
  readonly hasPv: boolean;
  readonly currency: string;
  readonly warnings: readonly string[];
}

/** The prices that are varied on a finished run. */
export const PRICE_FACTORS = ["price-level", "market-level", "price-swings", "export-price"] as const;
export type PriceFactor = (typeof PRICE_FACTORS)[number];

export interface RunResult extends JobResult {
  readonly kind: "run";
  /** For a year: the bill and other running costs, without the wear of what is bought. */
  readonly costEur: number;
  /** What lower and higher prices would add to that, with the same flows. */
  readonly repricedEur: Readonly<Record<PriceFactor, readonly [lower: number, higher: number]>>;
  /** For a year. */
  readonly exportKwh: number;
  /** For a year: what the stores gained, at the mean of the buying and selling price. */
  readonly storedEur: number;
  /** For a year: what trips, load and hot water lacked, in kWh, and the kelvin-hours for which rooms were cold. */
  readonly shortfall: number;
  /** The state of charge in which each store ended. */
  readonly finalSoc: readonly number[];
  readonly bill: ItemisedBill;
  readonly warnings: readonly string[];
}

/** In what order results are wanted. */
export const STAGES = {survey: 0, first: 1, measures: 2, range: 3, contracts: 4, beside: 5};

/** Looks up the results that a calculation asks for, and notes the jobs of those that are missing. */
export class JobBook {
  /** How many different results have been asked for and found. */
  private readonly found = new Set<string>();

  private readonly missing = new Map<string, AdviceJob>();

  private readonly siteKey: string;

  readonly survey: SurveyResult | undefined;

  constructor(
    private readonly site: Scenario,
    private readonly results: ReadonlyMap<string, JobResult>
  ) {
    this.siteKey = keyOf(site);
    const job = {key: `survey of ${this.siteKey}`, stage: STAGES.survey, task: {site} satisfies Task};
    this.survey = this.ask(job) as SurveyResult | undefined;
  }

  /** The plan follows from the site and its files, so the key needs none. */
  job(stage: number, variation: Variation): AdviceJob {
    const task: Task = {site: this.site, run: {plan: this.survey!.plan, variation}};
    return {key: `${keyOf(variation)} of ${this.siteKey}`, stage, task};
  }

  run(stage: number, variation: Variation): RunResult | undefined {
    return this.ask(this.job(stage, variation)) as RunResult | undefined;
  }

  /** By stage, and within a stage in the order in which they were asked for. */
  jobs(): AdviceJob[] {
    return [...this.missing.values()].sort((a, b) => a.stage - b.stage);
  }

  shareDone(): number {
    return this.found.size / (this.found.size + this.missing.size);
  }

  private ask(job: AdviceJob): JobResult | undefined {
    const result = this.results.get(job.key);
    if (result) this.found.add(job.key);
    else if (job.stage < (this.missing.get(job.key)?.stage ?? Infinity)) this.missing.set(job.key, job);
    return result;
  }
}

/** JSON with the fields of each object in alphabetical order. */
export function keyOf(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) =>
    typeof part === "object" && part !== null && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part
  );
}
