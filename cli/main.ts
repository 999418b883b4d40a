import {Command, CommanderError} from "commander";
import {isInputError, messageOf} from "../lib/validation/input-error.js";
import {VERSION} from "../loaders/version.js";
import {printable} from "./terminal.js";

const BAD_INPUT = 2;

/** Each command brings its own libraries, so only the one that is asked for is loaded. */
const COMMANDS = new Map<string, () => Promise<(program: Command) => void>>([
  ["simulate", async () => (await import("./simulate.js")).addSimulateCommand],
  ["advise", async () => (await import("./advise.js")).addAdviseCommand],
  ["reproduce", async () => (await import("./reproduce.js")).addReproduceCommand],
  ["verify", async () => (await import("./verify.js")).addVerifyCommand],
  ["sweep", async () => (await import("./sweep.js")).addSweepCommand],
  ["inspect", async () => (await import("./inspect.js")).addInspectCommand],
  ["contracts", async () => (await import("./presets.js")).addContractsCommand],
  ["places", async () => (await import("./presets.js")).addPlacesCommand],
  ["data", async () => (await import("./data.js")).addDataCommand]
]);

const program = new Command("sunshift")
  .description("Steer electric cars and batteries on local solar power.")
  .version(VERSION)
  .showHelpAfterError("(add --help for usage)")
  .exitOverride();
const asked = COMMANDS.get(process.argv[2]);
for (const load of asked ? [asked] : COMMANDS.values()) (await load())(program);

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  } else {
    console.error(
      process.env.SUNSHIFT_DEBUG ? error : `sunshift: ${messageOf(error).split("\n").map(printable).join("\n")}`
    );
    process.exitCode = isInputError(error) ? BAD_INPUT : 1;
  }
}
