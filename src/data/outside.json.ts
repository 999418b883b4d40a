import {outsideResults} from "../../loaders/outside/results.js";

process.stdout.write(JSON.stringify(await outsideResults()));
