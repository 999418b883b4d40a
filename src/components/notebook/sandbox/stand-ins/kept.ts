// Stands in for the browser's database. Your site's code finds here only the files that the reader handed over.
import {ownFiles} from "./stdlib.js";

export function get(): Promise<unknown> {
  return Promise.resolve({version: 1, files: ownFiles.filter((file) => "uses" in file)});
}

export async function set(): Promise<void> {}
