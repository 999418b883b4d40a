import {answer, asset, assetUrl} from "../assets.js";

/** All workers are one script here. `entry` is the path of the module that this one is to be. */
export async function spawn(entry: string): Promise<Worker> {
  // Deno has only module workers, and a sandboxed frame can start only classic ones.
  const worker = new Worker(await assetUrl("worker.js"), {type: "Deno" in globalThis ? "module" : "classic"});
  const {port1, port2} = new MessageChannel();
  worker.postMessage(entry, [port2]);
  return new Promise((resolve, reject) => {
    worker.onerror = ({message}) => reject(new Error(`a worker did not start: ${message}`));
    port1.onmessage = ({data, ports}: MessageEvent<string>) =>
      ports.length > 0 ? answer(ports[0], asset(data)) : resolve(worker);
  });
}
