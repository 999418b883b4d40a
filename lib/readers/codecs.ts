// The compression inside Arrow and Parquet files. Each packed piece states the length that it unpacks to.
import {Gunzip} from "fflate";
import {Decompress as Unzstd} from "fzstd";
import type {Allowance} from "./allowance.js";

/** Fills `output`, and returns how many bytes it wrote. It throws where there are more than fit. */
export type Codec = (packed: Uint8Array, output: Uint8Array) => number;

type Stream = new (onData: (piece: Uint8Array) => void) => {push(packed: Uint8Array, isLast: boolean): void};

/** Small pieces go in, so that data which is longer than it says is noticed early. */
const PIECE_BYTES = 32_768;

function streaming(Unpacker: Stream): Codec {
  return (packed, output) => {
    let written = 0;
    const unpacker = new Unpacker((piece) => {
      output.set(piece, written);
      written += piece.length;
    });
    for (let at = 0; at < packed.length; at += PIECE_BYTES)
      unpacker.push(packed.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= packed.length);
    return written;
  };
}

export const unpackGzip = streaming(Gunzip);
export const unpackZstd = streaming(Unzstd);

/** Returns a function that unpacks a piece to its stated length, within an allowance. */
export function unpacker(
  codec: Codec,
  allowance: Allowance,
  kind: string
): (packed: Uint8Array, length: number) => Uint8Array {
  return (packed, length) => {
    allowance.takeBytes(length, kind);
    const output = new Uint8Array(length);
    if (length > 0 && codec(packed, output) !== length) throw new Error("a piece is shorter than it says");
    return output;
  };
}
