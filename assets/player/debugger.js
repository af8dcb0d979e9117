// The debugger: variables, breakpoints and the Python source; a point's history; the live checks.

import { commas, element } from "./dom.js";
import { NEVER } from "./film.js";

const MOST_EVENTS = 40;

export class Debugger {
  constructor(player) {
    this.player = player;
    this.find = (selector) => player.find(selector);
    this.on = this.python = false;
    this.lines = new Set(); // the breakpoints: labels of the pseudocode, and points
    this.points = new Set();
    this.lit = null; // the variable that is being pointed at

    const variables = this.find(".variables");
    const light = (name = null) => {
      this.lit = name;
      player.paint();
    };
    variables.onpointerover = (event) => light(event.target.closest("tr")?.dataset.name);
    variables.addEventListener("focusin", (event) => light(event.target.dataset.name));
    variables.onpointerleave = () => light();
    variables.addEventListener("focusout", () => requestAnimationFrame(() => variables.matches(":focus-within, :hover") || light()));
  }

  get actions() {
    const change = (act) => (value) => {
      act(value);
      this.key = null;
      this.player.paint();
    };
    const flip = (set, item) => set.delete(item) || (set.add(item) && (this.on = true));
    return {
      debug: change(() => (this.on = !this.on)),
      python: change(() => (this.python = !this.python)),
      breakOnLine: change((label) => flip(this.lines, label)),
      breakOnPoint: change((point) => flip(this.points, Number(point))),
      runOn: () => this.run(1),
      runBack: () => this.run(-1),
    };
  }

  load(film) {
    if (film.run !== this.film?.run) this.lines.clear();
    if (film.origin !== this.film?.origin) this.points.clear();
    this.film = film;
    this.key = this.file = null;
  }

  breaksAt(step) {
    const { frames, goneAt } = this.film;
    const touches = (point) => frames[step].touched.includes(point) || goneAt[point] === step;
    return this.on && (this.lines.has(frames[step].line) || [...this.points].some(touches));
  }

  /** To the next breakpoint or fault, or else to the end. */
  run(direction) {
    const { film } = this;
    let step = this.player.transport.step + direction;
    while (0 < step && step < film.last && !this.breaksAt(step) && step !== film.fault?.step) {
      step += direction;
    }
    this.player.transport.seek(step);
  }

  show(step) {
    const { find, film, on, player } = this;
    const point = player.editor.inspected;
    if (this.key === (this.key = `${step} ${point}`)) return;
    const frame = film.frames[step];
    const python = on && this.python && Boolean(frame);
    player.root.host.getRootNode().host.toggleAttribute("data-debugging", on);
    player.button("debug").ariaPressed = on;
    Object.assign(player.button("python"), { hidden: !on, ariaPressed: python });
    find(".pseudocode").hidden = python;
    find(".source").hidden = !python;
    find(".debugger").hidden = !on || !frame;
    find(".code-title").textContent = python ? film.sources[frame.source[0]].name : "Pseudocode";
    for (const button of find(".pseudocode").querySelectorAll("button")) {
      Object.assign(button, { ariaPressed: on && this.lines.has(button.dataset.value), tabIndex: on ? 0 : -1 });
    }
    if (python) this.showSource(...frame.source);
    if (on && frame) this.showVariables(step);
    this.showChecks(step);
    this.showHistory(frame ? point : null, step);
  }

  showSource(file, number) {
    const list = this.find(".source");
    if (file !== this.file) {
      this.file = file;
      list.replaceChildren(...this.film.sources[file].text.split("\n").map(sourceLine));
    }
    list.querySelector("[aria-current]")?.removeAttribute("aria-current");
    const line = list.children[number - 1];
    line?.setAttribute("aria-current", "step");
    if (line) list.scrollTop = line.offsetTop - list.clientHeight / 3;
  }

  showVariables(step) {
    const { values } = this.film.frames[step];
    const rows = Object.entries(this.film.valuesAt(step)).map(([name, text]) =>
      element(
        "tr",
        { "data-name": name, class: name in values ? "changed" : null, tabindex: 0 },
        element("th", { scope: "row" }, name),
        element("td", {}, text),
      ),
    );
    this.find(".variables").replaceChildren(...rows);
    const watched = [...this.points].map((point) =>
      element("button", { "data-do": "breakOnPoint", "data-value": point }, `Point ${this.film.name(point)} ✕`),
    );
    const none = this.lines.size ? [] : ["Click a line of the pseudocode, or a point, to break there."];
    this.find(".breakpoints").replaceChildren(...(watched.length ? watched : none));
  }

  showChecks(step) {
    const { checks = [], fault, frames } = this.film;
    const failed = Boolean(fault) && step >= fault.step;
    const hold = step === frames.length - 1 ? "✓ agrees with brute force" : "✓ agrees with brute force so far";
    this.find(".agrees").textContent = checks.length && !failed ? hold : "";
    this.find(".fault").hidden = !failed;
    if (failed) {
      this.find(".fault strong").textContent = fault.check;
      this.find(".fault span").textContent = fault.detail || frames.at(-1).text;
      Object.assign(this.find(".fault button"), { textContent: `Go to step ${commas(fault.step + 1)}` });
      this.find(".fault button").dataset.value = fault.step;
    }
    // Checking stops at the first fault, and the last check is of the answer.
    const open = (check) => failed || (check === checks.at(-1) && step < frames.length - 1);
    const sign = (check) => (failed && check === fault.check ? "✗" : open(check) ? "○" : "✓");
    const item = (check) => element("li", {}, `${sign(check)} ${check}`);
    const unchecked = [element("li", {}, "This input is too large to check against brute force.")];
    this.find(".checks").replaceChildren(...(checks.length ? checks.map(item) : unchecked));
  }

  showHistory(point, step) {
    const { film, find } = this;
    find(".history").hidden = point === null;
    if (point === null) return;
    const goneAt = film.goneAt[point];
    const jump = (to, ...words) =>
      element("button", { "data-do": "jump", "data-value": to, "aria-current": to === step ? "step" : null }, ...words);
    find(".history .name").textContent = `Point ${film.fullName(point)}`;
    const fate =
      goneAt === NEVER || goneAt > film.last
        ? ["It is never eliminated."]
        : [`It ${goneAt > step ? "will go" : "went"} because ${film.reason(point)}. `, jump(goneAt, `Go to step ${commas(goneAt + 1)}`)];
    find(".history .fate").replaceChildren(...fate);
    const toggle = this.player.find(".history [data-do=breakOnPoint]");
    Object.assign(toggle, { ariaPressed: this.on && this.points.has(point) }).dataset.value = point;

    if (this.listed?.film !== film || this.listed.point !== point) {
      this.listed = { film, point };
      const steps = film.frames.flatMap((frame, at) => (frame.touched.includes(point) || at === goneAt ? [at] : []));
      const rows = steps.slice(0, MOST_EVENTS).map((at) => jump(at, element("b", {}, commas(at + 1)), film.frames[at].text));
      const more = steps.length > MOST_EVENTS ? [`and ${commas(steps.length - MOST_EVENTS)} more`] : [];
      find(".history ol").replaceChildren(...[...rows, ...more].map((row) => element("li", {}, row)));
    }
    for (const row of find(".history ol").querySelectorAll("button")) {
      row.ariaCurrent = Number(row.dataset.value) === step ? "step" : null;
    }
  }
}

const TOKENS = /("[^"]*"|#.*$|\b(?:def|class|return|yield|from|import|for|in|while|if|elif|else|and|or|not)\b)/;

function sourceLine(text) {
  const kind = (token) => ({ '"': "string", "#": "comment" })[token[0]] ?? "keyword";
  const parts = text.split(TOKENS).map((part, i) => (i % 2 ? element("span", { class: kind(part) }, part) : part));
  return element("li", {}, ...parts);
}
