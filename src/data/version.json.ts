import {VERSION} from "../../loaders/version.js";

process.stdout.write(JSON.stringify(VERSION));
