import type {Command} from "commander";
import {verifyBundle} from "../loaders/verify.js";
import {numberFrom, printable, printJson, warn} from "./terminal.js";

export function addVerifyCommand(program: Command): void {
  program
    .command("verify")
    .description("compute a bundle again and name any difference; the status is 1 if there is one")
    .argument("<dir>", "a folder written by reproduce --out")
    .option("--json", "print one JSON document")
    .option("--data <dir>", "the folder of publishers' files (default: SUNSHIFT_DATA or data/raw)")
    .option("--workers <count>", "worker threads (default: one for each core, up to 8)", numberFrom(1, 256))
    .action(async (folder: string, options: {json?: boolean; data?: string; workers?: number}) => {
      const differences = await verifyBundle(folder, {...options, progress: true, warn});
      const verified = differences.length === 0;
      if (options.json) printJson({verified, differences});
      else if (verified) console.log("Verified: every file matches its checksum and the recomputed results.");
      else for (const {file, what} of differences) console.log(printable(`${file}: ${what}`));
      if (!verified) process.exitCode = 1;
    });
}
