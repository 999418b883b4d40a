import {emit, inputsOf} from "../../loaders/site/archives.js";

await emit(inputsOf("delft"));
