// The worker that answers the editor's questions. It only reads the cells' code, and never runs it.
import {expose} from "comlink";
import {strFromU8, unzipSync} from "fflate";
import {answersFrom, type Answers} from "./answers.js";
import type {Sources} from "./service.js";

const api = {
  load: (zip: Uint8Array): void =>
    void Object.assign(api, answersFrom(JSON.parse(strFromU8(unzipSync(zip)["sources.json"])) as Sources))
};
export type Api = typeof api & {[Name in keyof Answers]: Answers[Name]};

expose(api);
