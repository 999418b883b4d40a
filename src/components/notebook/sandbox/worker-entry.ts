// The one script of the sandbox's workers. Its first message says which of the site's workers to be.
import {WORKERS} from "sunshift:workers";
import {askingBy, useAssets} from "./assets.js";

addEventListener(
  "message",
  ({data: entry, ports: [port]}: MessageEvent<string>) => {
    useAssets(askingBy((name, reply) => port.postMessage(name, [reply])));
    void WORKERS[entry]().then(() => port.postMessage("ready"));
  },
  {once: true}
);
