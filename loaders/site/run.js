// Framework runs each data loader as `node loaders/site/run.js FILE`.
import {pathToFileURL} from "node:url";
import {importSource} from "../source.js";

await importSource(pathToFileURL(process.argv[2]));
