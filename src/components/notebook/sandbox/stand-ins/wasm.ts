import {assetUrl} from "../assets.js";

export function wasmAddress(): Promise<string> {
  return assetUrl("highs.wasm");
}
