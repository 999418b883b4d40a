// The part of the public library that needs Node: `import {…} from "sunshift/node"`.
export type {ClaimKind, Explanation, JudgedClaim, Verdict} from "../lib/analysis/claims.js";
export type {NamedInput, Size} from "../lib/analysis/study.js";
export {reproduce, type Report, type ReproduceOptions} from "./reproduce.js";
export {runScenarioFile} from "./scenario.js";
export {verifyBundle, type Difference, type VerifyOptions} from "./verify.js";
