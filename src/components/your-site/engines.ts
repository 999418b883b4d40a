// A few workers that take the most urgent of whatever the page wants done.
import type {Remote} from "../remote.js";
import type {ReadFile} from "./files.js";
import {startEngine} from "./remote.js";
import {bytesByPath} from "./sources.js";
import type {Api} from "./worker.js";

export interface Task {
  /** Equal for equal work on the same files. */
  readonly key: string;
  /** The lowest goes first. Below `URGENT`, the reader is waiting for it. */
  readonly rank: number;
  readonly files: readonly ReadFile[];
  /** Does the work and takes its result or its error, so it never rejects. */
  readonly run: (engine: Remote<Api>) => Promise<void>;
}

export const URGENT = 2;

/** Work that stands in the way gets as long to end as a new worker takes to load, but at least this long. */
const LEAST_PATIENCE_MS = 1000;
const MOST_WORKERS = 4;

interface Lane {
  readonly engine: Remote<Api>;
  readonly stop: () => void;
  /** Until it has loaded it gets no task, which another worker may be free for sooner. */
  isReady?: boolean;
  files?: readonly ReadFile[];
  task?: Task;
  /** Set while its task stands in the way. */
  timer?: ReturnType<typeof setTimeout>;
}

const isSame = (a: Task, b?: Task): boolean => a.key === b?.key && a.files === b.files;

export class Engines {
  private lanes: Lane[] = [];

  private readonly wishes = new Map<object, readonly Task[]>();

  private readonly size = Math.min(MOST_WORKERS, Math.max(2, navigator.hardwareConcurrency - 1));

  private isClosed = false;

  private patienceMs = LEAST_PATIENCE_MS;

  /** The workers end when `until` resolves. */
  constructor(until?: Promise<unknown>) {
    void until?.then(() => {
      this.isClosed = true;
      this.lanes.forEach((lane) => this.end(lane));
    });
    this.schedule();
  }

  /** Replaces all that one client wants done. */
  want(client: object, tasks: readonly Task[]): void {
    this.wishes.set(client, tasks);
    this.schedule();
  }

  private schedule(): void {
    if (this.isClosed) return;
    while (this.lanes.length < this.size) this.lanes.push(this.newLane());
    const wanted = [...this.wishes.values()].flat().sort((a, b) => a.rank - b.rank);
    const waiting = wanted.filter((task) => !this.lanes.some((lane) => isSame(task, lane.task)));
    for (const lane of this.lanes)
      if (lane.isReady && !lane.task && waiting.length > 0) void this.start(lane, waiting.shift()!);

    const isUrgent = (task?: Task): boolean => task !== undefined && task.rank < URGENT;
    for (const lane of this.lanes) {
      const own = wanted.find((task) => isSame(task, lane.task));
      const isInTheWay = lane.task && (!own || (isUrgent(waiting[0]) && !isUrgent(own)));
      if (isInTheWay) lane.timer ??= setTimeout(() => (this.end(lane), this.schedule()), this.patienceMs);
      else this.spare(lane);
    }
  }

  private newLane(): Lane {
    let stop = (): void => {};
    const lane: Lane = {engine: startEngine(new Promise<void>((resolve) => (stop = resolve))), stop};
    const startedMs = performance.now();
    void lane.engine.ready().then(() => {
      this.patienceMs = Math.max(LEAST_PATIENCE_MS, performance.now() - startedMs);
      lane.isReady = true;
      this.schedule();
    });
    return lane;
  }

  private async start(lane: Lane, task: Task): Promise<void> {
    lane.task = task;
    // A worker takes its messages in order, so the task need not wait for the files.
    if (lane.files !== task.files) void lane.engine.useFiles(bytesByPath((lane.files = task.files)));
    await task.run(lane.engine);
    lane.task = undefined;
    this.spare(lane);
    this.schedule();
  }

  private spare(lane: Lane): void {
    clearTimeout(lane.timer);
    lane.timer = undefined;
  }

  /** A solver cannot be interrupted, so its worker is ended. Whatever waits for it waits for ever, and is collected. */
  private end(lane: Lane): void {
    this.spare(lane);
    lane.stop();
    this.lanes = this.lanes.filter((other) => other !== lane);
  }
}
