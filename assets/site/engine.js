// The page's end of the engine's worker. Messages that are sent before Python is ready wait, in order.

import { manifest, pythonSettings, urlOf } from "./files.js";

/** @import { FromEngine, Send } from "./types" */

export class EngineWorker {
  /** @param {(message: FromEngine, payload: any) => void} onMessage */
  constructor(onMessage) {
    this.onMessage = onMessage;
    this.channel = new MessageChannel();
    this.isReady = false;
    /** @type {unknown[]} Messages not yet sent. They go as one batch, or the worker would answer the oldest before it heard the rest. */
    this.waiting = [];
    this.channel.port1.onmessage = ({ data: [json, payload] }) => {
      /** @type {FromEngine} */
      const message = JSON.parse(json);
      this.isReady ||= message.type === "ready";
      this.flush();
      onMessage(message, payload);
    };
  }

  start() {
    const worker = new Worker(urlOf("python.js"), { type: "module" });
    worker.onerror = () => this.onMessage({ type: "crashed", text: "Its script could not be loaded." }, undefined);
    const files = Object.fromEntries(Object.entries(manifest.python).map(([name, file]) => [name, urlOf(file)]));
    worker.postMessage({ module: "visit", files, ...pythonSettings }, [this.channel.port2]);
  }

  /** @type {Send} */
  send(message, payload) {
    this.waiting.push([JSON.stringify(message), payload]);
    this.flush();
  }

  flush() {
    if (this.isReady && this.waiting.length) this.channel.port1.postMessage(this.waiting.splice(0));
  }
}
