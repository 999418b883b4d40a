// LZ4, after "LZ4 Block Format Description" and "LZ4 Frame Format Description" of the LZ4 project.
// Both functions write into an array of the length that the file states, and throw where the data does not fit it.

const FRAME_MAGIC = 0x184d2204;
const SHORTEST_MATCH = 4;
const HAS_DICTIONARY_ID = 1;
const HAS_CONTENT_SIZE = 8;
const HAS_BLOCK_CHECKSUMS = 16;
const IS_STORED = 0x80000000;

/** Unpacks a block to `output` from `start`, and returns where it ends. It may repeat what lies before `start`. */
export function unpackLz4Block(block: Uint8Array, output: Uint8Array, start = 0): number {
  let read = 0;
  let written = start;
  /** A length of 15 goes on in further bytes, for as long as those are 255. */
  const lengthFrom = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15; more; more = block[read++] === 255) length += block[read];
    return length;
  };
  while (read < block.length) {
    const token = block[read++];
    const literals = lengthFrom(token >> 4);
    if (!(read + literals <= block.length)) throw new Error("an LZ4 block is cut short");
    output.set(block.subarray(read, read + literals), written);
    read += literals;
    written += literals;
    if (read === block.length) break;

    const distance = block[read] + 256 * block[read + 1];
    read += 2;
    const end = written + SHORTEST_MATCH + lengthFrom(token & 15);
    if (!(distance > 0 && distance <= written && end <= output.length))
      throw new Error("an LZ4 block points outside its data");
    for (; written < end; written++) output[written] = output[written - distance];
  }
  return written;
}

/** Unpacks a frame to `output`, and returns its length. */
export function unpackLz4Frame(frame: Uint8Array, output: Uint8Array): number {
  const view = new DataView(frame.buffer, frame.byteOffset, frame.length);
  if (view.getUint32(0, true) !== FRAME_MAGIC) throw new Error("an LZ4 frame has the wrong start");
  const flags = frame[4];
  let read = 7 + (flags & HAS_CONTENT_SIZE ? 8 : 0) + (flags & HAS_DICTIONARY_ID ? 4 : 0);
  let written = 0;
  for (let header = view.getUint32(read, true); header !== 0; header = view.getUint32(read, true)) {
    const block = frame.subarray(read + 4, read + 4 + (header % IS_STORED));
    if (header >= IS_STORED) {
      output.set(block, written);
      written += block.length;
    } else {
      written = unpackLz4Block(block, output, written);
    }
    read += 4 + block.length + (flags & HAS_BLOCK_CHECKSUMS ? 4 : 0);
  }
  return written;
}
