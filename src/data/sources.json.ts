import {loadSources} from "../../loaders/sources.js";

process.stdout.write(JSON.stringify(await loadSources()));
