import {parseArgs} from "node:util";
import {apiPage} from "../../../loaders/site/manual/api-page.js";
import {SCENARIO_FIELDS} from "../../../loaders/site/manual/pages.js";
import {scenarioPage} from "../../../loaders/site/manual/scenario-page.js";

const {values} = parseArgs({options: {module: {type: "string"}}, allowPositionals: true});
const path = `/manual/api/${values.module}`;
process.stdout.write(path === SCENARIO_FIELDS.path ? scenarioPage() : await apiPage(path));
