import {readFileSync} from "node:fs";
import {zipSync} from "fflate";
import {sourceFiles} from "../../loaders/site/manual/source.js";

const files = Object.fromEntries(sourceFiles().map((file) => [`sunshift/${file}`, readFileSync(file)]));
process.stdout.write(zipSync(files, {mtime: "2000-01-01T12:00:00"}));
