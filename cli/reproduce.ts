import {Argument, type Command} from "commander";
import {formatDifference, formatFigure} from "../lib/analysis/figures.js";
import {writeBundle} from "../loaders/bundle.js";
import {makeFolder} from "../loaders/files.js";
import {reproduce, type Report} from "../loaders/reproduce.js";
import {STUDY_NAMES} from "../loaders/studies.js";
import {numberFrom, printJson, printTable, warn} from "./terminal.js";

interface Options {
  json?: boolean;
  quick?: boolean;
  data?: string;
  modelled?: boolean;
  parameters?: string;
  out?: string;
  workers?: number;
  cache: boolean;
}

export function addReproduceCommand(program: Command): void {
  program
    .command("reproduce")
    .description("run a study and judge each of its paper's claims")
    .addArgument(new Argument("[study]", "the study to run (default: all)").choices(STUDY_NAMES))
    .option("--json", "print one JSON document")
    .option("--quick", "take fewer draws or weeks than the paper")
    .option("--data <dir>", "the folder of publishers' files (default: SUNSHIFT_DATA or data/raw)")
    .option("--modelled", "use modelled inputs even where measured ones are at hand")
    .option("--parameters <file>", "JSON or YAML that replaces values of the study's parameter table")
    .option("--out <dir>", "write the claims and tables there")
    .option("--workers <count>", "worker threads (default: one for each core, up to 8)", numberFrom(1, 256))
    .option("--no-cache", "compute afresh and store nothing")
    .action(async (study: string | undefined, options: Options, command: Command) => {
      if (options.parameters && !study) command.error("error: --parameters needs the name of one study");
      if (options.out) await makeFolder(options.out);
      const reports: Report[] = [];
      for (const name of study ? [study] : STUDY_NAMES) {
        reports.push(await reproduce(name, {...options, size: options.quick ? "quick" : "full", progress: true, warn}));
      }
      if (options.out) await writeBundle(options.out, reports);
      if (!options.json) return reports.forEach(printReport);
      printJson({
        size: reports[0].size,
        claims: reports.flatMap(({claims}) => claims),
        inputs: reports.flatMap(({study, inputs}) => inputs.map((input) => ({study, ...input})))
      });
    });
}

function printReport({study, size, inputs, claims}: Report): void {
  console.log(`\n${study}, ${size} size\n`);
  printTable(
    ["input", "kind", "source"],
    inputs.map(({name, kind, source}) => [name, kind, source])
  );
  console.log();
  printTable(
    ["claim", "source", "published", "ours", "tolerance", "verdict"],
    claims.map(({id, source, published, computed, tolerance, unit, verdict, calibrated}) => [
      id,
      source,
      formatFigure(published, unit),
      computed === null ? "–" : formatFigure(computed, unit),
      formatDifference(tolerance, unit),
      calibrated ? `${verdict} (calibrated)` : verdict
    ])
  );
  console.log();
  for (const {id, verdict, reason} of claims) if (verdict !== "reproduced") console.log(`${id}: ${reason}`);
}
