// A worker in which a visitor's code can do no harm. It belongs to a frame that has no origin, so it
// cannot reach the page or its storage, and the frame's policy forbids it every request.

import { fetchFile, manifest, pythonSettings } from "./files.js";

/** @import { FromSandbox } from "./types" */

const POLICY = "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' blob: data:; connect-src blob:";
const FRAME = `<!DOCTYPE html>
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<script>
  addEventListener("message", ({ data: { source, ...start }, ports }) => {
    window.worker = new Worker("data:text/javascript," + encodeURIComponent(source), { type: "module" });
    window.worker.postMessage(start, ports);
  }, { once: true });
</script>`;

/** @type {Promise<{ source: string, files: Record<string, Blob> }> | undefined} */
let contents;

async function fetchContents() {
  const files = Object.entries(manifest.python).map(async ([name, file]) => [name, await (await fetchFile(file)).blob()]);
  return { files: Object.fromEntries(await Promise.all(files)), source: await (await fetchFile("python.js")).text() };
}

export class Sandbox {
  constructor() {
    /** @type {(message: FromSandbox, text: string) => void} */
    this.onMessage = () => {};
    this.frame = Object.assign(document.createElement("iframe"), { hidden: true, title: "Sandbox", srcdoc: FRAME });
    this.frame.sandbox.add("allow-scripts");
    this.channel = new MessageChannel();
    /** Resolves to "" when Python has started, or else to the reason why it has not. */
    this.started = this.start().catch((error) => {
      contents = undefined;
      return String(error.message);
    });
  }

  /** @returns {Promise<string>} */
  async start() {
    const loaded = new Promise((done) => this.frame.addEventListener("load", done));
    document.body.append(this.frame);
    const [start] = await Promise.all([(contents ??= fetchContents()), loaded]);
    const { port1, port2 } = this.channel;
    this.frame.contentWindow?.postMessage({ ...start, module: "job_worker", ...pythonSettings }, "*", [port2]);
    return new Promise((done) => {
      port1.onmessage = ({ data: [json, text = ""] }) => {
        /** @type {FromSandbox} */
        const message = JSON.parse(json);
        if (message.type === "ready" || message.type === "crashed") done(message.type === "ready" ? "" : String(message.text));
        this.onMessage(message, String(text));
      };
    });
  }

  /** @param {Uint8Array} job */
  run(job) {
    this.channel.port1.postMessage([["{}", job]]);
  }

  end() {
    this.channel.port1.close();
    this.frame.remove();
  }
}
