// The part of the public library that needs Node: `import {…} from "sunshift/node"`.
export {reproduce, type Report, type ReproduceOptions} from "./reproduce.js";
export {runScenarioFile} from "./scenario.js";
export {verifyBundle, type Difference, type VerifyOptions} from "./verify.js";
