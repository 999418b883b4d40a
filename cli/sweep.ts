import {InvalidArgumentError, Option, type Command} from "commander";
import {loadPlan} from "../loaders/sweep/plan.js";
import {checkOutput, mergeShards, runShard, type Shard} from "../loaders/sweep/run.js";
import {numberFrom, printable, printJson, printTable} from "./terminal.js";

interface Options {
  out: string;
  shard?: Shard;
  merge?: boolean;
  workers?: number;
  json?: boolean;
}

function parseShard(text: string): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return {index, count};
  throw new InvalidArgumentError("Allowed: I/N with I from 1 to N, such as 3/8.");
}

export function addSweepCommand(program: Command): void {
  program
    .command("sweep")
    .description("run a scenario over a grid or a sample of its parameters; run it again to resume")
    .argument("<plan>", "a JSON or YAML file that names the scenario and the parameters")
    .requiredOption("--out <file>", "a .csv, .arrow or .parquet file; finished points are kept in FILE.parts")
    .option("--shard <I/N>", "run only this part, and leave the output to --merge", parseShard)
    .addOption(new Option("--merge", "join the shards, or name those that are missing").conflicts("shard"))
    .option("--workers <count>", "worker threads (default: one for each core, up to 8)", numberFrom(1, 256))
    .option("--json", "print one JSON document")
    .action(async (path: string, {out, shard, merge, workers, json}: Options) => {
      checkOutput(out);
      const plan = await loadPlan(path);
      const work = merge
        ? {computed: 0, resumed: plan.points.length}
        : await runShard(plan, out, shard ?? {index: 1, count: 1}, {workers, progress: true});
      const {files, sensitivity} = shard ? {files: [], sensitivity: []} : await mergeShards(plan, out);
      if (json) return printJson({points: plan.points.length, ...work, files, sensitivity});
      console.log(`${work.computed} points computed and ${work.resumed} found done, of ${plan.points.length}.`);
      for (const file of files) console.log(`Wrote ${printable(file)}`);
      if (sensitivity.length === 0) return;
      const text = (cell: unknown): string => String(typeof cell === "number" ? Number(cell.toPrecision(3)) : cell);
      printTable(
        Object.keys(sensitivity[0]),
        sensitivity.map((row) => Object.values(row).map(text))
      );
    });
}
