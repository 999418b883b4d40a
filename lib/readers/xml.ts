import {decode, Parser} from "saxen";

/** No tag or cell comes near this length, and the parser slows down on text that it cannot finish. */
const LONGEST_TEXT = 1_000_000;

/** Tags come without their namespace's prefix. Attributes are parsed only if asked for, and still hold their entities. */
export interface XmlVisitor {
  open(tag: string, attributes: () => Record<string, string>): void;
  close?(tag: string): void;
  text?(text: string): void;
}

const withoutPrefix = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Walks through an XML document as its pieces arrive. */
export async function visitXml(pieces: AsyncIterable<Uint8Array>, visitor: XmlVisitor): Promise<void> {
  let sinceTag = 0;
  const parser = new Parser()
    .on("openTag", (name, attributes) => {
      sinceTag = 0;
      visitor.open(withoutPrefix(name), attributes);
    })
    .on("closeTag", (name) => visitor.close?.(withoutPrefix(name)))
    .on("text", (text) => visitor.text?.(decode(text)))
    .on("cdata", (text) => visitor.text?.(text));
  let decoder: TextDecoder | undefined;
  for await (const piece of pieces) {
    if (sinceTag > LONGEST_TEXT) throw new Error("it has a stretch of text that is too long");
    sinceTag += piece.length;
    decoder ??= new TextDecoder(piece[0] === 0xff ? "utf-16le" : "utf-8");
    const text = decoder.decode(piece, {stream: true});
    parser.write(text);
  }
  parser.end();
}

/** The attributes of each tag of one name, without prefixes. With `within`, only those inside a tag of that name. */
export async function tagsIn(
  pieces: AsyncIterable<Uint8Array>,
  wanted: string,
  within?: string
): Promise<Partial<Record<string, string>>[]> {
  const found: Record<string, string>[] = [];
  let isInside = within === undefined;
  await visitXml(pieces, {
    open(tag, attributes) {
      if (tag === within) isInside = true;
      if (tag !== wanted || !isInside) return;
      const plain = Object.entries(attributes()).map(([name, value]) => [withoutPrefix(name), decode(value)] as const);
      found.push(Object.fromEntries(plain));
    },
    close(tag) {
      if (tag === within) isInside = false;
    }
  });
  return found;
}
