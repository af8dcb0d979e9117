// The debugger: variables, breakpoints and the Python source; and a point's history.

import { showFaults } from "./debugger-faults.js";
import { Listing } from "./debugger-source.js";
import { Tracer } from "./debugger-tracer.js";
import { commas, element, write } from "./dom.js";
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

    this.listing = new Listing(this.find(".source"));
    this.tracer = new Tracer(player, this.listing);

    const light = (name = null) => {
      this.lit = name;
      player.paint();
    };
    for (const table of [this.find(".debugger .variables"), this.find(".locals table")]) {
      table.onpointerover = (event) => light(event.target.closest("tr")?.dataset.name);
      table.addEventListener("focusin", (event) => light(event.target.dataset.name));
      table.onpointerleave = () => light();
      table.addEventListener("focusout", () => requestAnimationFrame(() => table.matches(":focus-within, :hover") || light()));
    }
  }

  get actions() {
    const change = (act) => (value) => {
      act(value);
      this.key = null;
      this.player.paint();
    };
    const flip = (set, item) => set.delete(item) || (set.add(item) && (this.on = true));
    return {
      ...this.tracer.actions,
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
    this.key = null;
    this.tracer.load(film);
  }

  skips(step) {
    return this.tracer.skips(step);
  }

  breaksAt(step) {
    const { frames, goneAt } = this.film;
    const touches = (point) => frames[step].touched.includes(point) || goneAt[point] === step;
    return this.tracer.breaksAt(step) || (this.on && (this.lines.has(frames[step].line) || [...this.points].some(touches)));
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
    const { find, film, on, player, tracer } = this;
    const point = player.editor.inspected;
    if (this.key === (this.key = `${step} ${point}`)) return;
    const frame = film.frames[step];
    const python = (tracer.on || (on && this.python)) && Boolean(frame);
    player.root.host.getRootNode().host.toggleAttribute("data-debugging", on || film.traced);
    player.button("debug").ariaPressed = on;
    Object.assign(player.button("python"), { hidden: !on, ariaPressed: python });
    find(".pseudocode").hidden = python;
    find(".source").hidden = !python;
    find(".debugger").hidden = !on || !frame;
    write(find(".code-title"), python ? film.sources[frame.source[0]].name : "Pseudocode");
    for (const button of find(".pseudocode").querySelectorAll("button")) {
      Object.assign(button, { ariaPressed: on && this.lines.has(button.dataset.value), tabIndex: on ? 0 : -1 });
    }
    if (tracer.on) tracer.show(step);
    else if (python) this.listing.show(film.sources[frame.source[0]], frame.source[1]);
    if (on && frame && !tracer.on) this.showVariables(step);
    showFaults(player, step);
    this.showHistory(frame ? point : null, step);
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
    this.find(".debugger .variables").replaceChildren(...rows);
    const watched = [...this.points].map((point) =>
      element("button", { "data-do": "breakOnPoint", "data-value": point }, `Point ${this.film.name(point)} ✕`),
    );
    const none = this.lines.size ? [] : ["Click a line of the pseudocode, or a point, to break there."];
    this.find(".breakpoints").replaceChildren(...(watched.length ? watched : none));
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
