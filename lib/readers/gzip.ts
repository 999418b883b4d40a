/** The content of a gzip file, piece by piece. The platform unpacks it, and checks its length and checksum. */
export async function* gunzipped(...parts: Uint8Array[]): AsyncGenerator<Uint8Array> {
  const packed = new Blob(parts as Uint8Array<ArrayBuffer>[]).stream();
  const reader = packed.pipeThrough(new DecompressionStream("gzip")).getReader();
  try {
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) yield piece.value;
  } finally {
    // This stops the work if the caller gave up. A stream that failed has thrown already.
    await reader.cancel().catch(() => {});
  }
}

/** Pieces as one array. `admit` sees the length of each as it comes, and may throw. */
export async function joined(pieces: AsyncIterable<Uint8Array>, admit?: (bytes: number) => void): Promise<Uint8Array> {
  const kept: Uint8Array[] = [];
  let length = 0;
  for await (const piece of pieces) {
    admit?.(piece.length);
    kept.push(piece);
    length += piece.length;
  }
  const whole = new Uint8Array(length);
  let at = 0;
  for (const piece of kept) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}
