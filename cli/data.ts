import type {Command} from "commander";
import {lookUp} from "../lib/validation/check.js";
import {messageOf} from "../lib/validation/input-error.js";
import {download} from "../loaders/download.js";
import {makeFolder} from "../loaders/files.js";
import {dataFolder, findFile, loadSources} from "../loaders/sources.js";
import {numberFrom, printJson, printTable, warn} from "./terminal.js";

interface Options {
  data?: string;
  sources?: string;
  json?: boolean;
}

interface FetchOptions extends Options {
  force?: boolean;
  timeout: number;
  retries: number;
}

export function addDataCommand(program: Command): void {
  const data = program.command("data").description("list and download publishers' files");
  const subcommand = (name: string): Command =>
    data
      .command(name)
      .option("--data <dir>", "the folder of publishers' files (default: SUNSHIFT_DATA or data/raw)")
      .option("--sources <file>", "another list of sources, such as one that names a mirror")
      .option("--json", "print one JSON document");
  subcommand("list").description("show which publishers' files are at hand").action(list);
  subcommand("fetch")
    .description("download publishers' files")
    .argument("[source...]", "the sources to download (default: all that can be)")
    .option("--force", "download even if the file is at hand")
    .option("--timeout <seconds>", "for one attempt", numberFrom(0.1, 3600, "number"), 120)
    .option("--retries <count>", "further attempts after a passing failure", numberFrom(0, 10), 3)
    .action(fetchSources);
}

async function list(options: Options): Promise<void> {
  const sources = [];
  for (const [name, {title, publisher, licence, page, file}] of Object.entries(await loadSources(options.sources))) {
    sources.push({
      name,
      title,
      publisher,
      licence,
      page,
      file,
      path: (await findFile(dataFolder(options.data), file)) ?? null
    });
  }
  if (options.json) printJson({sources});
  else
    printTable(
      ["source", "title", "file"],
      sources.map(({name, title, path}) => [name, title, path ?? "not at hand"])
    );
}

/** One source's failure does not stop the others. */
async function fetchSources(names: string[], options: FetchOptions): Promise<void> {
  const all = await loadSources(options.sources);
  const wanted = names.length > 0 ? names : Object.keys(all).filter((name) => all[name].download);
  const sources = wanted.map((name) => ({name, source: lookUp(all, name, "source")}));
  const folder = dataFolder(options.data);
  await makeFolder(folder);
  const files = [];
  for (const {name, source} of sources) {
    try {
      const present = options.force ? undefined : await findFile(folder, source.file);
      const path =
        present ?? (await download(source, folder, {timeoutSeconds: options.timeout, retries: options.retries, warn}));
      files.push({name, status: present ? "present" : "downloaded", path});
    } catch (error) {
      console.error(`sunshift: ${messageOf(error)}`);
      files.push({name, status: "failed", path: null});
      process.exitCode = 1;
    }
  }
  if (options.json) printJson({files});
  else
    printTable(
      ["source", "status", "file"],
      files.map(({name, status, path}) => [name, status, path ?? ""])
    );
}
