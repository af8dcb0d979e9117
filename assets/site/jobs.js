// Runs the engine's jobs in a sandbox, one at a time. A job that will not stop is ended with its worker.

import { Sandbox } from "./sandbox.js";

/** @import { FromSandbox, JobOrder, JobState, Send } from "./types" */
/** @typedef {JobOrder & { pickled: Uint8Array }} Job */

const ALARM_GRACE_SECONDS = 3;
const CANCEL_GRACE_SECONDS = 1; // a new worker takes longer to start than most jobs do to finish

/** @param {number} seconds */
const stillRunning = (seconds) => `It was still running after ${+seconds.toFixed(1)} seconds, so it was stopped.`;

/** @param {string} error */
const crashedBy = (error) =>
  /call stack|recursion/i.test(error) ? "Its recursion went too deep for the browser, so it was stopped." : `It brought Python down. ${error.slice(0, 200)}`;

export class Jobs {
  /** @param {Send} send */
  constructor(send) {
    this.send = send;
    /** @type {Job[]} */
    this.waiting = [];
    /** @type {Job | undefined} */
    this.running = undefined;
    /** @type {Sandbox | undefined} */
    this.sandbox = undefined;
    /** @type {Sandbox | undefined} The next sandbox, started early. */
    this.spare = undefined;
    this.isFresh = true;
    this.hasLargeHeap = false;
    /** @type {Record<string, ReturnType<typeof setTimeout>>} */
    this.timers = {};
  }

  warmUp() {
    this.spare ??= new Sandbox();
  }

  /** @param {Job} job */
  add(job) {
    this.waiting.push(job);
    this.runNext();
  }

  /** @param {number} ticket */
  cancel(ticket) {
    this.waiting = this.waiting.filter((job) => job.ticket !== ticket);
    if (this.running?.ticket === ticket) this.endAfter("cancel", CANCEL_GRACE_SECONDS, "It was cancelled.");
  }

  async runNext() {
    const job = this.running ? undefined : this.waiting.shift();
    if (!job) return;
    this.running = job;
    if (job.fresh && !this.isFresh) this.retire();
    if (!this.sandbox) [this.sandbox, this.spare] = [this.spare ?? new Sandbox(), undefined];
    const { sandbox } = this;
    const trouble = await sandbox.started;
    if (this.running !== job) return;
    if (trouble) return this.end(`Python could not start. ${trouble} Reload the page.`);
    this.isFresh &&= !job.fresh;
    sandbox.onMessage = (message, text) => this.receive(job, message, text);
    this.endAfter("job", job.seconds, stillRunning(job.seconds));
    sandbox.run(job.pickled);
  }

  /** @type {(job: Job, message: FromSandbox, text: string) => void} */
  receive(job, message, text) {
    if (this.running !== job) return;
    if (message.type === "progress") this.send({ type: "report", ticket: job.ticket, state: "progress" }, text);
    if (message.type === "done" || message.type === "failed") this.finish(message.type, text);
    if (message.type === "large heap") this.hasLargeHeap = true;
    if (message.type === "crashed") this.end(crashedBy(String(message.text)));
    if (message.type === "alarm") {
      const seconds = Number(message.seconds);
      if (seconds) this.endAfter("alarm", seconds + ALARM_GRACE_SECONDS, stillRunning(seconds + ALARM_GRACE_SECONDS));
      else clearTimeout(this.timers.alarm);
    }
  }

  /** @type {(timer: string, seconds: number, sentence: string) => void} */
  endAfter(timer, seconds, sentence) {
    clearTimeout(this.timers[timer]);
    this.timers[timer] = setTimeout(() => this.end(sentence), 1000 * seconds);
  }

  /** @param {string} sentence */
  end(sentence) {
    this.retire();
    this.finish("failed", sentence);
  }

  /** @type {(state: JobState, text: string) => void} */
  finish(state, text) {
    Object.values(this.timers).forEach(clearTimeout);
    if (this.running) this.send({ type: "report", ticket: this.running.ticket, state }, text);
    this.running = undefined;
    if (this.hasLargeHeap) this.retire();
    if (!this.sandbox || !this.isFresh) this.warmUp();
    this.runNext();
  }

  retire() {
    this.sandbox?.end();
    Object.assign(this, { sandbox: undefined, isFresh: true, hasLargeHeap: false });
  }
}
