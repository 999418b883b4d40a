import {emit, resultsOf} from "../../loaders/site/archives.js";

await emit(resultsOf("twente"));
