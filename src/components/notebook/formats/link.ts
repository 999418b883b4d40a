// A notebook in a link. It stands after the `#`, which a browser never sends to the server. Files stay behind.
import {strFromU8, strToU8} from "fflate";
import {fromJson, toJson, type Notebook, type StudyName} from "../document.js";
import {pack, unpack} from "./base64.js";

export function toFragment(notebook: Notebook): string {
  return `notebook=${encodeURIComponent(pack(strToU8(toJson(notebook))))}`;
}

export function fromFragment(fragment: string, study: StudyName): Notebook | undefined {
  const packed = new URLSearchParams(fragment).get("notebook");
  return packed === null ? undefined : fromJson(strFromU8(unpack(packed)), study);
}
