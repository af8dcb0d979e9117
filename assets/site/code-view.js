// "Your code": an editor, the verdict of a check, and the player that steps through the code's lines.
// The code runs only when Check or Step through is pressed.

import { element } from "../player/dom.js";
import { CodeEditor } from "./code-editor.js";
import { Draft } from "./draft.js";
import { manifest } from "./files.js";

/** @import { Program, Send, Verdict } from "./types" */

const STARTER = `from math import dist


def closest(points):
    """Return the distance between the two closest points."""
    # This has a fault. Press Check to find it, or replace it all with your own code.
    points = sorted(points)
    best = dist(points[0], points[1])
    for i in range(1, len(points) - 1):
        best = min(best, dist(points[i], points[i + 1]))
    return best
`;
const FROM_LINK = "This code came in a link. Read it first: it runs only when you press Check or Step through. Your own code is still under Your code.";

/** @type {(id: string) => HTMLElement} */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @type {(id: string) => HTMLInputElement} */
const field = (id) => /** @type {HTMLInputElement} */ (byId(id));

export class CodeView {
  /** @param {Send} send */
  constructor(send) {
    this.send = send;
    this.main = /** @type {HTMLElement} */ (document.querySelector("main"));
    const { lesson, stop } = Object.fromEntries(new URLSearchParams(location.search));
    const exercise = manifest.exercises[`${lesson} ${stop}`];
    this.starter = { text: exercise?.starter ?? STARTER, function: "", flags: exercise?.flags ?? "" };
    // Several sites may share one host, and so its storage.
    this.draft = new Draft(`${location.pathname.replace(/index\.html$/, "")} ${exercise ? `${lesson} ${stop}` : ""}`);
    /** The parameters that the address may leave out. */
    this.defaults = { problem: exercise?.problem ?? this.draft.problem ?? "closest-pair" };
    this.problem = "";
    /** What was last sent to run, and what the player is showing, each as a `signature`. */
    this.sent = this.traced = "";
    /** @type {Program | undefined} */
    this.running = undefined;
    /** @type {CodeEditor | undefined} */
    this.editor = undefined;
    if (exercise) {
      Object.assign(byId("to-lesson"), { hidden: false, href: `?${new URLSearchParams({ view: "lessons", lesson, stop })}` });
      byId("code-title").textContent = exercise.title;
      byId("brief").innerHTML = exercise.html;
      this.main.toggleAttribute("data-exercise", true);
    }
    this.show("code");
    this.listen();
    this.open();
  }

  /** @returns {Program} */
  get program() {
    return { text: this.editor?.text ?? "", function: field("function").value, flags: field("flags").value };
  }

  get signature() {
    return JSON.stringify([this.problem, this.program]);
  }

  async open() {
    let program = this.starter;
    let isBroken = false;
    try {
      program = this.draft.load() ?? program;
    } catch (error) {
      isBroken = true;
      program = { ...program, text: "" };
      this.showVerdict({ kind: "trouble", headline: /** @type {Error} */ (error).message });
    }
    field("function").value = program.function;
    field("flags").value = program.flags;
    byId("flags-box").toggleAttribute("open", program.flags !== this.starter.flags || Boolean(program.function));
    byId("origin").textContent = this.draft.isFromLink && !isBroken ? FROM_LINK : "";
    this.editor = await CodeEditor.open(program.text, () => this.noteChange());
    if (!isBroken) this.draft.save(program);
  }

  listen() {
    byId("check").onclick = () => this.run({ search: true });
    byId("stop").onclick = () => this.send({ type: "stop" });
    byId("step").onclick = () => {
      if (this.main.dataset.showing === "steps") this.edit();
      else if (this.traced === this.signature) this.show("steps");
      else this.run({ search: false });
    };
    byId("restart").onclick = () => {
      if (this.editor) this.editor.text = this.starter.text;
      this.edit();
    };
    for (const id of ["function", "flags"]) byId(id).oninput = () => this.noteChange();
    addEventListener("hashchange", () => location.reload()); // another link, pasted into the same tab
    addEventListener("keydown", (event) => this.onKey(event), true);
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const isCheck = event.key === "Enter" && (event.ctrlKey || event.metaKey);
    if (isCheck) {
      event.preventDefault();
      this.run({ search: true });
    }
    // The player would otherwise take its keys while the editor covers it.
    const isOutsideEditor = !event.composedPath().includes(byId("editor"));
    if (isCheck || (this.main.dataset.showing === "code" && isOutsideEditor)) event.stopImmediatePropagation();
  }

  noteChange() {
    this.draft.save(this.program);
    byId("verdict").toggleAttribute("data-stale", this.sent !== this.signature);
  }

  /** @param {string} problem */
  setProblem(problem) {
    const old = this.problem;
    this.problem = this.draft.problem = problem;
    if (!old || old === problem) return;
    this.traced = "";
    if (this.main.hasAttribute("data-running")) this.send({ type: "stop" });
    byId("verdict").replaceChildren();
    this.show("code");
  }

  /** @param {{ search: boolean }} how */
  run({ search }) {
    if (!this.editor) return;
    this.traced = "";
    this.show("code");
    this.send({ type: "run", search, ...this.program });
    this.showProgress("Starting Python");
    this.running = this.program;
  }

  useInput() {
    this.send({ type: "use input" });
    this.traced = this.sent;
    this.show("steps");
  }

  edit() {
    this.show("code");
    this.editor?.focus();
  }

  /** @param {"code" | "steps"} part */
  show(part) {
    this.main.dataset.showing = part;
    byId("step").textContent = part === "code" ? "Step through" : "Edit the code";
  }

  /** @param {boolean} isRunning */
  setRunning(isRunning) {
    this.main.toggleAttribute("data-running", isRunning);
    byId("step").hidden = isRunning;
    byId("stop").hidden = !isRunning;
    byId("verdict").ariaBusy = String(isRunning);
    byId("verdict").removeAttribute("data-stale");
  }

  /** @param {string} text */
  showProgress(text) {
    this.setRunning(true);
    byId("verdict").dataset.kind = "running";
    byId("verdict").replaceChildren(element("p", {}, `${text}…`));
  }

  /** @param {Verdict} verdict */
  showVerdict(verdict) {
    this.setRunning(false);
    byId("verdict").dataset.kind = verdict.kind;
    byId("verdict").replaceChildren(...nodesOf(verdict));
    this.sent = JSON.stringify([this.problem, this.running]);
    this.traced = verdict.kind === "trouble" || verdict.kind === "stopped" ? "" : this.sent;
    if (verdict.hints?.length) byId("flags-box").toggleAttribute("open", true); // a hint names a flag
    if (verdict.kind === "stopped") {
      const onclick = () => this.useInput();
      byId("verdict").append(Object.assign(element("button", { type: "button" }, "Step through this input"), { onclick }));
    }
    const isCurrent = this.sent === this.signature;
    byId("verdict").toggleAttribute("data-stale", Boolean(this.running) && !isCurrent);
    if (isCurrent && verdict.line) this.editor?.markError(Number(verdict.line), String(verdict.fault ?? verdict.headline));
    if (isCurrent && (verdict.kind === "failed" || verdict.kind === "ready")) this.show("steps");
  }
}

/** @param {Verdict} verdict */
function nodesOf({ headline, fault, input, rows = [], hints = [], notes = [] }) {
  /** @type {(tag: string, text?: string, attributes?: Record<string, string>) => Element[]} */
  const ifAny = (tag, text, attributes = {}) => (text ? [element(tag, attributes, String(text))] : []);
  const pieces = String(input).split(/(\(.*?\))/).map((piece, i) => (i % 2 ? element("span", {}, piece) : piece)); // a point is never broken
  return [
    ...ifAny("p", headline, { class: "headline" }),
    ...(input ? [element("pre", { tabindex: "0", role: "group", "aria-label": "The failing input" }, ...pieces)] : []),
    ...ifAny("p", fault),
    ...(rows.length ? [element("dl", {}, ...rows.flatMap(([name, text]) => [...ifAny("dt", name), ...ifAny("dd", text)]))] : []),
    ...hints.flatMap((hint) => ifAny("p", hint)),
    ...notes.flatMap((note) => ifAny("p", note, { class: "note" })),
  ];
}
