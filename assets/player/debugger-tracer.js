// Somebody's own code, line by line: its calls, locals and output, and the trail of the right pair.
// It reads the `detail` of each frame, which explorer/user_code/debug/steps.py writes.

import { commas, element } from "./dom.js";
import { chordOf } from "./keys.js";

const CLUE_COLOURS = { left: "rejected", skipped: "rejected", held: "best", together: "candidate" };
// Only while there is code to step through: otherwise F11 belongs to the browser.
const STEPPING_KEYS = { F11: "stepInto", F10: "stepOver", "Shift+F11": "stepOut", F9: "breakOnSource", "[": "previousClue", "]": "nextClue" };
const MOST_MARKS = 400;
const MOST_CALLS_SHOWN = 7;
const DRAWN_AS = { hidden: "hidden", points: "as points", chain: "as a chain", polygon: "as a polygon", pairs: "as pairs" };

export class Tracer {
  constructor(player, listing) {
    Object.assign(this, { player, listing, find: (selector) => player.find(selector) });
    this.breaks = new Map(); // the numbers of the lines, for each file
    this.find(".locals").onchange = ({ target }) => this.drawAs(target.dataset.of, target.value);
    addEventListener("keydown", (event) => {
      const action = STEPPING_KEYS[chordOf(event)];
      if (!action || !this.on || player.comparison || event.composedPath()[0].matches?.("input, textarea")) return;
      event.preventDefault();
      this.actions[action]();
    });
  }

  get on() {
    return Boolean(this.run);
  }

  get step() {
    return this.player.transport.step;
  }

  get actions() {
    const actions = {
      stepInto: () => this.goTo(() => true),
      stepOver: () => this.goTo((step) => this.callAt(step).depth <= this.callAt(this.step).depth),
      stepOut: () => this.goTo((step) => this.callAt(step).depth < this.callAt(this.step).depth),
      nextClue: () => this.goTo((step) => this.clued.has(step)),
      previousClue: () => this.jump(this.run.clues.findLast(({ step }) => step < this.step)?.step ?? 0),
      breakOnSource: (line) => this.toggleBreak(Number(line ?? this.film.frames[this.step].source[1])),
    };
    return Object.fromEntries(Object.entries(actions).map(([name, act]) => [name, (value) => this.on && act(value)]));
  }

  load(film) {
    Object.assign(this, { film, run: film.traced ? film.frames[0]?.detail.run : null });
    this.player.root.host.toggleAttribute("data-tracing", this.on);
    const clues = this.run?.clues ?? [];
    const every = Math.ceil(clues.length / MOST_MARKS);
    const marks = clues.filter((_, i) => i % every === 0).map(({ step, text, kind }) => ({ step, title: text, colour: CLUE_COLOURS[kind] }));
    this.player.transport.mark("clues", marks);
    if (!this.on) return;
    this.clued = new Set(clues.map(({ step }) => step));
    this.calls = new Map(film.frames.flatMap(({ detail }) => detail.calls ?? []).map((call) => [call.number, call]));
    this.log = this.run.log && { name: "Standard error", text: this.run.log.join("\n"), plain: true };
    this.find(".trail .right").textContent = this.run.right;
    this.find(".trail .in-hand").textContent = this.run.finding;
    this.find(".trail .note").textContent = this.run.note;
    this.find(".trail .clue-keys").hidden = !clues.length;
    const lastSeen = Object.assign(this.find(".trail .last-seen"), { hidden: this.run.lastSeen === null });
    if (!lastSeen.hidden) {
      lastSeen.dataset.value = this.run.lastSeen;
      lastSeen.textContent = `Where it was last seen: line ${film.frames[this.run.lastSeen].source[1]}`;
    }
    for (const action of ["stepInto", "stepOver", "stepOut"]) this.player.button(action).hidden = Boolean(this.log);
  }

  callAt(step) {
    return this.calls.get(this.film.frames[step].detail.call);
  }

  /** A small helper is passed over, unless the user has stepped into it. */
  skips(step) {
    if (!this.on) return false;
    const [there, here] = [this.callAt(step), this.callAt(this.step)];
    return there.minor && !this.stackOf(here).includes(there) && step < this.film.last;
  }

  breaksAt(step) {
    const [file, line] = this.film.frames[step].source;
    return this.on && Boolean(this.breaks.get(this.film.sources[file].name)?.has(line));
  }

  toggleBreak(line) {
    const lines = this.breaksHere();
    if (!lines.delete(line)) lines.add(line);
    this.show(this.step);
  }

  breaksHere() {
    const { name } = this.film.sources[this.film.frames[this.step].source[0]];
    if (!this.breaks.has(name)) this.breaks.set(name, new Set());
    return this.breaks.get(name);
  }

  goTo(wanted) {
    let step = this.step + 1;
    while (step < this.film.last && !wanted(step)) step++;
    this.jump(step);
  }

  jump(step) {
    this.player.transport.seek(step);
  }

  /** The server draws, so it runs the code again. */
  drawAs(name, way) {
    const ways = Object.entries({ ...this.run.ways, [name]: way }).filter(([, chosen]) => chosen);
    this.run.ways = Object.fromEntries(ways);
    this.player.editor.send({ action: "draw", how: ways.map((wish) => wish.join("=")).join(" ") });
  }

  stackOf(call) {
    return call ? [...this.stackOf(this.calls.get(call.parent)), call] : [];
  }

  show(step) {
    const { film, find } = this;
    const [file, line] = film.frames[step].source;
    const source = this.callAt(step).file ? film.sources[file] : (this.log ?? film.sources[file]);
    find(".code-title").textContent = source.name;
    this.listing.show(source, line, this.breaksHere());
    this.showStack(step);
    this.showLocals(step);
    const printed = film.frames.slice(0, step + 1).map(({ detail, trouble }) => (!trouble && detail.printed) || "").join("");
    find(".printed").hidden = !printed;
    Object.assign(find(".printed pre"), { textContent: printed }).scrollTop = 1e9;
  }

  /** A click on a caller goes back to where it was last, with its own locals. */
  showStack(step) {
    const { frames } = this.film;
    const stack = this.callAt(step).file ? this.stackOf(this.callAt(step)) : [];
    const items = stack.map((call, depth) => {
      const line = stack[depth + 1]?.from_line ?? frames[step].source[1];
      const last = frames.findLastIndex(({ detail }, at) => at <= step && detail.call === call.number);
      const attributes = { "data-do": "jump", "data-value": last < 0 ? step : last, title: `${call.file}, line ${line}` };
      return element("li", {}, element("button", attributes, `${call.function}:${line}`));
    });
    const hidden = items.length - MOST_CALLS_SHOWN;
    if (hidden > 0) items.splice(1, hidden + 1, element("li", {}, `${commas(hidden + 1)} more`));
    this.find(".stack").replaceChildren(...items);
  }

  showLocals(step) {
    const { frames } = this.film;
    const { call, locals: changed = {} } = frames[step].detail;
    const own = frames.slice(0, step + 1).filter(({ detail }) => detail.call === call);
    const locals = Object.entries(Object.assign({}, ...own.map(({ detail }) => detail.locals))).filter(([, row]) => row);
    const lists = locals.filter(([name, [, form]]) => form === "list" && /^[\w.]+$/.test(name)).map(([name]) => name);
    const rows = locals.map(([name, [text, form]]) =>
      element(
        "tr",
        { "data-name": name, class: name in changed ? "changed" : null, tabindex: 0 },
        element("th", { scope: "row" }, name),
        element("td", {}, text),
        element("td", { class: "edit" }, ...this.chooser(name, form, lists)),
      ),
    );
    const focused = this.player.root.activeElement?.dataset.of;
    this.find(".locals table").replaceChildren(...rows);
    [...this.find(".locals").querySelectorAll("select")].find(({ dataset }) => dataset.of === focused)?.focus();
  }

  chooser(name, form, lists) {
    const key = name.replaceAll(" ", "");
    const chosen = Object.hasOwn(this.run.ways, key) ? this.run.ways[key] : "";
    if (form === "other" && !chosen) return [];
    const indices = ["input", ...lists].filter((list) => list !== name).map((list) => [`${list}[]`, `as ${list}[${name}]`]);
    const shapes = form === "integers" ? [] : Object.entries(DRAWN_AS);
    const ways = new Map([["", "auto"], ...shapes, ...(["integers", "index"].includes(form) ? indices : [])]);
    if (!ways.has(chosen)) ways.set(chosen, DRAWN_AS[chosen] ?? `as ${chosen}`);
    const options = [...ways].map(([way, words]) => element("option", { value: way, selected: way === chosen ? "" : null }, words));
    return [element("select", { "data-of": key, "aria-label": `How to draw ${name}`, title: "How to draw it", class: chosen ? "chosen" : null }, ...options)];
  }
}
