// The place in the film, and the controls that move it: through the key steps, or through every step.

import { commas, write } from "./dom.js";
import { Scrubber } from "./scrubber.js";

const STEP_MILLISECONDS = 900;
const TURN_MILLISECONDS = 550;
const READING_MILLISECONDS = 30; // for each letter of a key step's sentence
const calm = matchMedia("(prefers-reduced-motion: reduce)");

export class Transport {
  /**
   * `onMove` is called whenever there is something new to paint, and `onLeave` before the reader goes
   * to a step. `holdsBack` may keep it from going on to a step, `stopsAt` pauses it on one, and `skips`
   * has it pass over one.
   */
  constructor(root, onMove, hooks = {}) {
    this.find = (selector) => root.querySelector(selector);
    const never = () => false;
    Object.assign(this, { onMove, onLeave: never, holdsBack: never, stopsAt: never, skips: never }, hooks);
    this.step = 0;
    this.detail = "every";
    this.waiting = false; // before the first step, while the question is on show
    this.turning = null;
    this.timer = null;
    this.scrubber = new Scrubber(this.find(".scrubber"), (step) => this.seek(step, { smooth: false }));
    this.find(".speed").onchange = () => this.playing && this.schedule();
  }

  get actions() {
    const startOf = (phase) => this.stops.find((step) => step >= phase.start);
    return {
      toggle: () => (this.playing ? this.pause() : this.play()),
      first: () => this.seek(this.stops[0] ?? 0),
      last: () => this.seek(this.film.last),
      previous: () => this.waiting || this.seek(this.neighbour(-1)),
      next: () => {
        this.pause();
        this.advance();
      },
      jump: (step) => this.seek(Number(step), { smooth: false }),
      previousPhase: () => this.seek(this.film.phases.map(startOf).findLast((step) => step < this.step) ?? this.step),
      nextPhase: () => this.seek(this.film.phases.map(startOf).find((step) => step > this.step) ?? this.film.last),
      detail: (detail) => this.setDetail(detail ?? (this.detail === "key" ? "every" : "key")),
    };
  }

  get playing() {
    return this.timer !== null;
  }

  get speed() {
    return Number(this.find(".speed").value);
  }

  /** What to say at the step. */
  get sentence() {
    const { summary, text } = this.film.frames[this.step] ?? {};
    return (this.detail === "key" && summary) || text;
  }

  load(film, step, { detail = this.detail, waiting = false } = {}) {
    Object.assign(this, { film, detail, waiting, turning: null });
    this.step = Math.max(0, Math.min(step, film.last));
    for (const button of this.find(".buttons").querySelectorAll("button")) {
      button.disabled = !film.frames.length;
    }
    if (waiting || this.step === film.last) this.halt();
    this.findStops();
  }

  /** The place stays. From between two key steps, the arrows lead to either. */
  setDetail(detail) {
    this.detail = detail;
    this.findStops();
  }

  findStops() {
    this.stops = this.film.frames.flatMap(({ key }, step) => (key || this.detail !== "key" ? [step] : []));
    this.scrubber.load(this.film, this.stops);
    this.showControls();
    this.onMove();
  }

  mark(group, marks) {
    this.scrubber.mark(group, marks);
  }

  neighbour(direction) {
    const beyond = (step) => (step - this.step) * direction > 0 && !this.skips(step);
    return direction > 0 ? (this.stops.find(beyond) ?? this.film.last) : (this.stops.findLast(beyond) ?? this.step);
  }

  play() {
    if (!this.film.frames.length) return;
    this.playOn();
  }

  /** The clock starts before the painting, which must not slow it. A key step's wait depends on its words. */
  playOn() {
    this.schedule();
    if (this.step === this.film.last) this.go(this.stops[0], false);
    else this.advance();
    if (this.playing && this.detail === "key") this.schedule();
  }

  advance() {
    const next = this.waiting ? (this.stops[0] ?? 0) : this.neighbour(1);
    for (let step = this.step + 1; step <= next; step++) {
      if (this.holdsBack(step)) return this.seek(step - 1);
      if (this.playing && this.stopsAt(step)) return this.seek(step);
    }
    return this.go(next, true);
  }

  halt() {
    clearTimeout(this.timer);
    this.timer = null;
  }

  pause() {
    this.halt();
    this.showControls();
  }

  schedule() {
    clearTimeout(this.timer);
    const reading = this.detail === "key" ? READING_MILLISECONDS * (this.sentence?.length ?? 40) : 0;
    this.timer = setTimeout(() => this.playOn(), (STEP_MILLISECONDS + reading) / this.speed);
  }

  seek(step, { smooth = true } = {}) {
    this.halt();
    this.go(step, smooth);
  }

  go(wanted, smooth) {
    const from = this.step;
    const adjacent = !this.waiting && [-1, 1].some((direction) => this.neighbour(direction) === wanted);
    this.onLeave();
    Object.assign(this, { step: Math.max(0, Math.min(wanted, this.film.last)), waiting: false, turning: null });
    if (smooth && adjacent && !calm.matches && this.linesTurn(from, this.step)) this.turn(from);
    if (this.step === this.film.last) this.halt();
    this.showControls();
    this.onMove();
  }

  linesTurn(from, to) {
    const { frames, items } = this.film;
    if (from === to || frames[Math.max(from, to)].batch > 1) return false;
    return this.film.itemsAt(to).some(({ name, angle }) => {
      const before = items[frames[from].shown[name]]?.angle;
      return angle !== null && typeof before === "number" && before !== angle;
    });
  }

  turn(from) {
    const turning = (this.turning = { from, share: 0 });
    const stretch = Math.min(Math.sqrt(Math.abs(this.step - from)), 3);
    const [began, duration] = [performance.now(), (TURN_MILLISECONDS * stretch) / this.speed];
    const advance = () => {
      if (this.turning !== turning) return;
      const time = (performance.now() - began) / duration;
      turning.share = (1 - Math.cos(Math.PI * time)) / 2;
      if (time < 1) requestAnimationFrame(advance);
      else this.turning = null;
      this.onMove();
    };
    requestAnimationFrame(advance);
  }

  showControls() {
    if (!this.film) return;
    const { step, find, stops, waiting } = this;
    const total = this.film.frames.length;
    const place = `step ${commas(step + 1)} of ${commas(total)}`;
    const nth = this.detail === "key" ? stops.indexOf(step) + 1 : 0;
    const batch = this.film.frames[step]?.batch;
    let words = batch > 1 ? `${commas(batch)} moves in ${place}` : place;
    if (nth) words = `key ${nth} of ${stops.length} · ${place}`;
    if (waiting) words = `${commas(stops.length)} ${this.detail === "key" ? "key " : ""}step${stops.length === 1 ? "" : "s"}`;
    write(find(".counter"), total ? words : "");
    find(".play").classList.toggle("playing", this.playing);
    write(find(".play span"), this.playing ? "Pause" : "Play");
    for (const button of find(".detail").children) button.ariaPressed = button.dataset.value === this.detail;
    Object.assign(find(".scrubber"), { ariaValueNow: step + 1, ariaValueMax: total || 1, ariaValueText: total ? words : "" });
    this.scrubber.show(waiting ? null : step);
  }
}
