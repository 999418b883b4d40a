// The site's own files. Neither the sandbox nor Jupyter can fetch them, so they are handed in.
import {memoised} from "../../../lib/series/vectors.js";

type Source = (name: string) => Promise<Uint8Array>;

let source: Source;

export function useAssets(given: Source): void {
  source = given;
}

export const asset = memoised((name: string) => source(name));

const TYPES: Record<string, string> = {js: "text/javascript", wasm: "application/wasm"};

export const assetUrl = memoised(async (name: string) => {
  const type = TYPES[name.split(".").at(-1)!];
  return URL.createObjectURL(new Blob([(await asset(name)) as BlobPart], {type}));
});

/** A source that sends each request, with a port for the answer. */
export function askingBy(send: (name: string, port: MessagePort) => void): Source {
  return (name) =>
    new Promise((resolve, reject) => {
      const {port1, port2} = new MessageChannel();
      port1.onmessage = ({data}: MessageEvent<Uint8Array | string>) => {
        port1.close();
        if (typeof data === "string") reject(new Error(data));
        else resolve(data);
      };
      send(name, port2);
    });
}

/** The other end of `askingBy`. */
export function answer(port: MessagePort, bytes: Promise<Uint8Array>): void {
  bytes.then(
    (found) => port.postMessage(found),
    (error: Error) => port.postMessage(error.message)
  );
}
