// The page's side of the sandbox. The frame has no origin, so its code cannot reach this page or what the site keeps.
import {wrap, type Remote} from "comlink";
import {html} from "npm:htl";
import {z} from "zod";
import type {StudyName} from "./document.js";
import {messageSchema, snapshotSchema, type Message, type Snapshot} from "./messages.js";
import {answer} from "./sandbox/assets.js";
import type {Api} from "./sandbox/frame-entry.js";
import {outputStyles, siteFile, siteText} from "./site-files.js";

/** A sandbox that has not answered by then is taken to be stuck. */
const PATIENCE_MS = 1500;

/** A frame with no origin cannot fetch from a plain static host, so it waits for the page to send its script. */
const FRAME = `<!doctype html>
<html lang="en-GB" class="sandbox"><title>Outputs</title><base target="_blank">
<body><main id="observablehq-main"></main>
<script>
  addEventListener("message", function start({source, data, ports}) {
    if (source !== parent) return;
    removeEventListener("message", start);
    window.ports = ports;
    (0, eval)(data + "\\n//# sourceURL=sunshift-sandbox.js");
  });
  for (const type of ["dragover", "drop"]) addEventListener(type, (event) => event.preventDefault());
</script>`;

export class Sandbox {
  readonly element = html<HTMLIFrameElement>`<iframe
    title="The outputs of the cells"
    sandbox="allow-scripts allow-downloads allow-forms allow-popups allow-popups-to-escape-sandbox"
    srcdoc=${FRAME}
  ></iframe>`;
  /** The site's files that the cells have asked for. */
  readonly usedFiles = new Set<string>();
  private readonly messages = new MessageChannel();
  private readonly started: Promise<{api: Remote<Api>}>;

  constructor(study: StudyName, hear: (message: Exclude<Message, {type: "asset"}>) => void) {
    this.messages.port1.onmessage = ({data, ports}) => {
      const {data: message} = messageSchema.safeParse(data);
      if (message?.type !== "asset") return message && hear(message);
      if (ports.length > 0) answer(ports[0], this.handOver(message.name));
    };
    this.started = this.start(study);
  }

  /** Calls arrive in the order in which they were made. */
  async call<Value>(use: (api: Remote<Api>) => Promise<Value>): Promise<Value> {
    return use((await this.started).api);
  }

  /** A call that needs no answer. If the sandbox cannot start, the call that runs cells reports it. */
  tell(use: (api: Remote<Api>) => Promise<unknown>): void {
    this.call(use).catch(() => {});
  }

  /** Stops the cells' jobs. If that does not end every cell, only a new sandbox will. */
  async stopJobs(): Promise<boolean> {
    return (await this.ifItAnswers((api) => api.stop())) === true;
  }

  /** By the cell's id. A stuck sandbox gives none, so that a notebook can be saved all the same. */
  async snapshots(): Promise<Record<string, Snapshot>> {
    const given = await this.ifItAnswers((api) => api.snapshots(), 4 * PATIENCE_MS);
    return z.record(z.string(), snapshotSchema).safeParse(given).data ?? {};
  }

  dispose(): void {
    this.messages.port1.close();
    this.element.remove();
  }

  private async start(study: StudyName): Promise<{api: Remote<Api>}> {
    const loaded = new Promise((resolve) => this.element.addEventListener("load", resolve, {once: true}));
    const [script, css] = await Promise.all([siteText("frame.js"), outputStyles(), loaded]);
    const calls = new MessageChannel();
    this.element.contentWindow?.postMessage(script, "*", [calls.port2, this.messages.port2]);
    const api = wrap<Api>(calls.port1);
    await api.start(study, css);
    return {api};
  }

  private async handOver(name: string): Promise<Uint8Array> {
    const bytes = await siteFile(name);
    this.usedFiles.add(name);
    return bytes;
  }

  private ifItAnswers(use: (api: Remote<Api>) => Promise<unknown>, withinMs = PATIENCE_MS): Promise<unknown> {
    return Promise.race([this.call(use), new Promise((resolve) => setTimeout(resolve, withinMs))]);
  }
}
