import {InvalidArgumentError, Option, type Command} from "commander";
import {lookUp} from "../lib/validation/check.js";
import {InputError, messageOf} from "../lib/validation/input-error.js";
import {makeFolder} from "../loaders/files.js";
import {priceOrder, sourceOrder, weatherOrder, type Order} from "../loaders/orders.js";
import {PRICE_SERVICES, priceRequest, type PriceService} from "../loaders/prices.js";
import {dataFolder, findFile, loadSources} from "../loaders/sources.js";
import {numberFrom, printable, printJson, printTable, warn} from "./terminal.js";

interface Options {
  data?: string;
  sources?: string;
  json?: boolean;
}

interface FetchOptions extends Options {
  force?: boolean;
  timeout: number;
  retries: number;
  latitude?: number;
  longitude?: number;
  zone?: string;
  year?: number;
  service?: PriceService;
  baseUrl?: string;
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
    .description("download publishers' files, the weather at a place, or a zone's day-ahead prices")
    .argument("[source...]", '"weather", "prices", or sources from "data list" (default: all listed that can be)')
    .option("--latitude <degrees>", "for weather from Open-Meteo: north of the equator", numberFrom(-90, 90, "number"))
    .option("--longitude <degrees>", "for weather: east of Greenwich", numberFrom(-180, 180, "number"))
    .option("--zone <name>", "for prices: a bidding zone, such as NL, DE-LU or SE3")
    .option("--year <year>", "for weather and prices", numberFrom(1, 9999))
    .addOption(
      new Option("--service <name>", "for prices (default: smard if it has the zone)").choices(
        Object.keys(PRICE_SERVICES)
      )
    )
    .option("--base-url <address>", "for weather and prices: a mirror, or a server of your own", webAddress)
    .option("--force", "download even if the file is at hand")
    .option("--timeout <seconds>", "for one attempt", numberFrom(0.1, 3600, "number"), 120)
    .option("--retries <count>", "further attempts after a passing failure", numberFrom(0, 10), 3)
    .action(fetchFiles);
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

/** What the arguments ask for. The flags of a service order its file, whether or not its name is given. */
async function ordersOf(names: string[], options: FetchOptions): Promise<Order[]> {
  const {latitude, longitude, zone, year, service} = options;
  const sources = await loadSources(options.sources);
  const isNamed = (name: string): boolean => names.includes(name) && !Object.hasOwn(sources, name);
  const made: Order[] = [];
  if (isNamed("weather") || latitude !== undefined || longitude !== undefined) {
    if (latitude === undefined || longitude === undefined || year === undefined)
      throw new InputError("weather needs --latitude, --longitude and --year");
    made.push(weatherOrder(latitude, longitude, year));
  }
  if (isNamed("prices") || zone !== undefined || service !== undefined) {
    if (zone === undefined || year === undefined) throw new InputError("prices need --zone and --year");
    made.push(priceOrder(priceRequest(zone, year, service)));
  }
  if (made.length === 0 && (year !== undefined || options.baseUrl !== undefined))
    throw new InputError("--year and --base-url go with --latitude and --longitude for weather, or --zone for prices");

  const listed =
    names.length + made.length > 0
      ? names.filter((name) => !made.some((order) => order.name === name))
      : Object.keys(sources).filter((name) => sources[name].download);
  return [...listed.map((name) => sourceOrder(name, lookUp(sources, name, "source"))), ...made];
}

/** One file's failure does not stop the others. */
async function fetchFiles(names: string[], options: FetchOptions): Promise<void> {
  const orders = await ordersOf(names, options);
  const folder = dataFolder(options.data);
  await makeFolder(folder);
  const settings = {timeoutSeconds: options.timeout, retries: options.retries, baseUrl: options.baseUrl, warn};
  const files = [];
  for (const order of orders) {
    const {name, credit} = order;
    try {
      const path = options.force || order.isGrowing ? undefined : await findFile(folder, order.file);
      if (path) files.push({name, status: "present", path, credit});
      else files.push({name, status: "downloaded", ...(await order.fetchInto(folder, settings))});
    } catch (error) {
      console.error(`sunshift: ${printable(messageOf(error))}`);
      files.push({name, status: "failed", path: null, credit});
      process.exitCode = 1;
    }
  }
  if (options.json) return printJson({files});
  printTable(
    ["source", "status", "file"],
    files.map(({name, status, path}) => [name, status, path ?? ""])
  );
  for (const {path, credit} of files) if (path) console.log(`Credit: ${printable(credit)}`);
}

function webAddress(text: string): string {
  if (URL.canParse(text) && /^https?:\/\//i.test(text)) return text;
  throw new InvalidArgumentError("Allowed: an address that starts with http:// or https://.");
}
