// The Arrow library trusts the counts in a file, and loops almost for ever on a damaged one. So each list is first
// checked against the size of its message. The numbers are the fields' places in the format's .fbs definitions.

import {MOST_CELLS} from "./limits.js";

const MAGIC_BYTES = 8;
const TRAILER_BYTES = 10;
const [SCHEMA, DICTIONARY_BATCH, RECORD_BATCH] = [1, 2, 3];

/** A FlatBuffers message, read just far enough to find its lists. Reading outside it throws. */
class Message {
  private readonly view: DataView;
  private budget: number;

  constructor(bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, (this.budget = bytes.length));
  }

  follow(at: number): number {
    return at + this.view.getInt32(at, true);
  }

  /** The position of a table's field; 0 if it is absent. */
  field(table: number, place: number): number {
    const layout = table - this.view.getInt32(table, true);
    const offset =
      4 + 2 * place < this.view.getInt16(layout, true) ? this.view.getInt16(layout + 4 + 2 * place, true) : 0;
    return offset && table + offset;
  }

  child(table: number, place: number): number {
    const at = table && this.field(table, place);
    return at && this.follow(at);
  }

  byte(at: number): number {
    return at && this.view.getUint8(at);
  }

  long(at: number): number {
    return at && Number(this.view.getBigInt64(at, true));
  }

  /** The positions of a list's items. */
  list(table: number, place: number, itemBytes = 4): number[] {
    const start = this.child(table, place);
    const length = start && this.view.getInt32(start, true);
    if (length < 0 || (this.budget -= length) < 0) throw new Error("a list is longer than its message");
    return Array.from({length}, (_, index) => start + 4 + itemBytes * index);
  }
}

/** Throws if an Arrow file or stream has a count that its size cannot hold. */
export function checkCounts(bytes: Uint8Array): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  /** Returns where the next message starts. */
  const checkMessageAt = (at: number, wantedKind?: number): number => {
    const size = view.getInt32(at + 4, true);
    if (size === 0) return Infinity;
    if (view.getInt32(at, true) !== -1 || size < 0) throw new Error("a message is out of place");
    const bodyBytes = checkMessage(new Message(bytes.subarray(at + 8, at + 8 + size)), bytes.length, wantedKind);
    if (bodyBytes < 0 || at + 8 + size + bodyBytes > bytes.length) throw new Error("it is cut short");
    return at + 8 + size + bodyBytes;
  };
  if (bytes[0] === 255) {
    for (let at = 0; at < bytes.length;) at = checkMessageAt(at);
    return;
  }
  const end = bytes.length - TRAILER_BYTES;
  const start = end - view.getInt32(end, true);
  if (start < MAGIC_BYTES || start >= end) throw new Error("it is cut short");
  const footer = new Message(bytes.subarray(start, end));
  const root = footer.follow(0);
  checkSchema(footer, footer.child(root, 1));
  footer.list(root, 4);
  // The index lists the dictionaries and the record batches in the places that have their kinds' numbers.
  for (const kind of [DICTIONARY_BATCH, RECORD_BATCH]) {
    const blocks = footer.list(root, kind, 24).map((block) => footer.long(block));
    if (new Set(blocks).size < blocks.length || blocks.some((at) => checkMessageAt(at, kind) === Infinity))
      throw new Error("its index is wrong");
  }
}

function checkSchema(message: Message, schema: number): void {
  const checkField = (item: number): void => {
    message.list(message.follow(item), 6);
    message.list(message.follow(item), 5).forEach(checkField);
  };
  message.list(schema, 2);
  message.list(schema, 1).forEach(checkField);
}

/** Returns the length of the message's body. */
function checkMessage(message: Message, fileBytes: number, wantedKind?: number): number {
  const root = message.follow(0);
  const [kind, header] = [message.byte(message.field(root, 1)), message.child(root, 2)];
  if (kind !== (wantedKind ?? kind)) throw new Error("its index is wrong");
  message.list(root, 4);
  if (kind === SCHEMA) {
    checkSchema(message, header);
  } else {
    const batch = kind === DICTIONARY_BATCH ? message.child(header, 1) : header;
    const isCompressed = message.field(batch, 3) !== 0;
    const mostRows = isCompressed ? MOST_CELLS : fileBytes;
    const lengths = [message.field(batch, 0), ...message.list(batch, 1, 16)].map((at) => message.long(at));
    if (lengths.some((length) => length < 0 || length > mostRows))
      throw new Error("it claims more rows than it has bytes");
    const [rows, firstColumnRows = rows] = lengths;
    if (rows !== firstColumnRows) throw new Error("its columns differ in length");
    const buffers = message.list(batch, 2, 16).length;
    if (message.list(batch, 4, 8).some((at) => message.long(at) < 0 || message.long(at) > buffers))
      throw new Error("a column of text claims more buffers than there are");
  }
  return message.long(message.field(root, 3));
}
