import {Command, CommanderError} from "commander";
import {isInputError, messageOf} from "../lib/validation/input-error.js";
import {VERSION} from "../loaders/version.js";
import {addDataCommand} from "./data.js";
import {addInspectCommand} from "./inspect.js";
import {addReproduceCommand} from "./reproduce.js";
import {addSimulateCommand} from "./simulate.js";
import {addSweepCommand} from "./sweep.js";
import {printable} from "./terminal.js";
import {addVerifyCommand} from "./verify.js";

const BAD_INPUT = 2;

const program = new Command("sunshift")
  .description("Steer electric cars and batteries on local solar power.")
  .version(VERSION)
  .showHelpAfterError("(add --help for usage)")
  .exitOverride();
addSimulateCommand(program);
addReproduceCommand(program);
addVerifyCommand(program);
addSweepCommand(program);
addInspectCommand(program);
addDataCommand(program);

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
