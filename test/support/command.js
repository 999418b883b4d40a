import {execFile} from "node:child_process";
import {mkdirSync, mkdtempSync, rmSync, writeFileSync} from "node:fs";
import {tmpdir} from "node:os";
import {dirname, join, resolve} from "node:path";
import {onTestFinished} from "vitest";

export const COMMAND = resolve("cli/sunshift.js");

/** Runs a program and resolves with its status and output, whatever the status. */
export function run(file, args, {env, ...options} = {}) {
  return new Promise((done) => {
    const settings = {env: {...process.env, SUNSHIFT_DATA: "", ...env}, maxBuffer: 1e8, ...options};
    execFile(file, args, settings, (error, stdout, stderr) =>
      done({status: error ? (error.code ?? error.signal) : 0, stdout, stderr})
    );
  });
}

export const sunshift = (args, options) => run(process.execPath, [COMMAND, ...args], options);

/** A folder with the given files, removed after the test. Objects are written as JSON. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "sunshift-"));
  onTestFinished(() => rmSync(folder, {recursive: true, force: true}));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), {recursive: true});
    writeFileSync(
      join(folder, name),
      typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content)
    );
  }
  return folder;
}
