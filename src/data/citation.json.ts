import {readFileSync} from "node:fs";

const [bibtex, cff] = ["CITATION.bib", "CITATION.cff"].map((file) => readFileSync(file, "utf8"));
process.stdout.write(JSON.stringify({bibtex, cff}));
