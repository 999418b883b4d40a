import {deflateSync, inflateSync, strFromU8, strToU8} from "fflate";

/** Bytes, deflated and as Base64. */
export function pack(bytes: Uint8Array): string {
  return btoa(strFromU8(deflateSync(bytes), true));
}

export function unpack(text: string): Uint8Array {
  return inflateSync(strToU8(atob(text), true));
}
