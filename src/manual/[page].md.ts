import {parseArgs} from "node:util";
import {documentAt} from "../../loaders/site/manual/pages.js";

const {values} = parseArgs({options: {page: {type: "string"}}, allowPositionals: true});
process.stdout.write(documentAt(`/manual/${values.page}`));
