// The place in the film, and the controls that move it: through the key steps, or through every step.

import { Clock, prefersStills } from "./clock.js";
import { commas, write } from "./dom.js";
import { Scrubber } from "./scrubber.js";

const STEP_MILLISECONDS = 900; // for a step that does not move
const REST_MILLISECONDS = 300; // between one movement and the next
const READING_MILLISECONDS = 25; // for each letter of a key step's or a lesson's sentence, which is read while it moves
const FASTEST_MOVING = 10; // at a higher speed there is no time to move

export class Transport {
  /**
   * `onMove` is called whenever there is something new to paint, and `onLeave` before the reader goes
   * to a step. `holdsBack` may keep it from going on to a step, `stopsAt` pauses it on one, and `skips`
   * has it pass over one. `timeOf` gives the milliseconds that the movement between two steps takes, and
   * `onFrame` is called in place of `onMove` while only that movement has got further. `whenReady` is
   * given each move of the scrubber, and may make it later.
   */
  constructor(root, onMove, hooks = {}) {
    this.find = (selector) => root.querySelector(selector);
    const never = () => false;
    Object.assign(this, { onMove, onLeave: never, holdsBack: never, stopsAt: never, skips: never, whenReady: (act) => act() }, hooks);
    this.step = 0;
    this.detail = "every";
    this.waiting = false; // before the first step, while the question is on show
    this.span = null; // [first, last], if a lesson's stop plays only these steps
    this.motion = null; // { from, to, share } between two steps. `from` is the earlier, or -1 for the question
    this.clock = new Clock();
    this.timer = null;
    this.scrubber = new Scrubber(this.find(".scrubber"), (...place) => this.whenReady(() => this.scrub(...place)));
    this.find(".speed").onchange = () => this.playing && this.schedule(STEP_MILLISECONDS);
  }

  get actions() {
    const startOf = (phase) => this.stops.find((step) => step >= phase.start);
    return {
      toggle: () => (this.playing ? this.pause() : this.play()),
      first: () => this.seek(this.stops[0] ?? 0),
      last: () => this.seek(this.last),
      previous: () => this.waiting || this.seek(this.held?.from ?? this.neighbour(-1)),
      next: () => {
        this.pause();
        this.advance();
      },
      jump: (step) => this.seek(Number(step), { smooth: false }),
      previousPhase: () => this.seek(this.film.phases.map(startOf).findLast((step) => step < this.step) ?? this.step),
      nextPhase: () => this.seek(this.film.phases.map(startOf).find((step) => step > this.step) ?? this.last),
      detail: (detail) => this.setDetail(detail ?? (this.detail === "key" ? "every" : "key")),
    };
  }

  get last() {
    return this.span?.[1] ?? this.film.last;
  }

  get isSinglePicture() {
    return this.span?.[0] === this.step && this.last === this.step && !this.waiting;
  }

  get playing() {
    return this.timer !== null;
  }

  get speed() {
    return Number(this.find(".speed").value);
  }

  /** The place between two steps, if the reader has stopped the picture there. */
  get held() {
    return this.clock.running ? null : this.motion;
  }

  /** What to say at the step, as { text, mentions }. */
  get sentence() {
    const { summary, summaryMentions, text, mentions, prelude } = this.film.frames[this.step] ?? {};
    if (prelude && this.playing && this.detail === "key" && !this.span) return { text: prelude };
    return this.detail === "key" && summary ? { text: summary, mentions: summaryMentions } : { text, mentions };
  }

  load(film, step, { detail = this.detail, waiting = false, span = this.span } = {}) {
    this.settle();
    Object.assign(this, { film, detail, waiting, span });
    this.step = Math.max(0, Math.min(step, film.last));
    for (const button of this.find(".buttons").querySelectorAll("button")) {
      button.disabled = !film.frames.length;
    }
    if (waiting || this.step === this.last) this.halt();
    this.findStops();
  }

  /** The place stays. From between two key steps, the arrows lead to either. */
  setDetail(detail) {
    this.detail = detail;
    this.settle();
    this.findStops();
  }

  findStops() {
    const { film, span } = this;
    const isStop = (key, step) => span?.includes(step) || ((key || this.detail !== "key") && (!span || (span[0] < step && step < span[1])));
    this.stops = film.frames.flatMap(({ key }, step) => (isStop(key, step) ? [step] : []));
    const onePhase = span && { last: span[1], phases: [{ title: "", start: 0, length: film.frames.length }], isSpan: true };
    this.scrubber.load(span ? { frames: film.frames, ...onePhase } : film, this.stops);
    this.showControls();
    this.onMove();
  }

  mark(group, marks) {
    this.scrubber.mark(group, marks);
  }

  neighbour(direction) {
    const beyond = (step) => (step - this.step) * direction > 0 && !this.skips(step);
    return direction > 0 ? (this.stops.find(beyond) ?? Math.max(this.last, this.step)) : (this.stops.findLast(beyond) ?? this.step);
  }

  play() {
    if (!this.film.frames.length || this.isSinglePicture) return;
    this.playOn();
  }

  /** The wait counts from before the painting, which must not slow it. */
  playOn() {
    const began = performance.now();
    this.schedule(STEP_MILLISECONDS);
    if (this.step >= this.last && !this.held) Object.assign(this, { step: this.span?.[0] ?? 0, waiting: !this.span?.[0] });
    this.advance();
    if (!this.playing) return;
    const moving = this.motion ? this.timeOf(this.motion.from, this.motion.to) : STEP_MILLISECONDS - REST_MILLISECONDS;
    const reading = this.detail === "key" || this.span ? READING_MILLISECONDS * (this.sentence.text?.length ?? 40) : 0;
    const wait = this.motion ? Math.max(moving, reading) : moving + reading;
    this.schedule(wait + REST_MILLISECONDS - (performance.now() - began) * this.speed);
  }

  /** Where the next move leads. Played by key steps, a run's preparations go by in one move. */
  get destination() {
    const prelude = this.playing && this.detail === "key" ? this.film.frames.findIndex((frame) => frame.prelude) : -1;
    if (this.held) return this.held.to;
    if (prelude > this.step && !this.span) return prelude;
    return this.waiting ? (this.stops[0] ?? 0) : this.neighbour(1);
  }

  advance() {
    const next = this.destination;
    for (let step = this.step + 1; step <= next; step++) {
      if (this.holdsBack(step)) return this.seek(step - 1);
      if (this.playing && this.stopsAt(step)) return this.seek(step);
    }
    return this.go(next, true, true);
  }

  halt() {
    clearTimeout(this.timer);
    this.timer = null;
  }

  pause() {
    const { text } = this.film ? this.sentence : {};
    this.halt();
    this.showControls();
    if (this.film && text !== this.sentence.text) this.onMove();
  }

  schedule(milliseconds) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.playOn(), milliseconds / this.speed);
  }

  seek(step, { smooth = true } = {}) {
    this.halt();
    this.go(step, smooth);
  }

  /** The step is the new one at once, and the picture follows. It moves only to a neighbour, unless `anyFar`. */
  go(wanted, smooth, anyFar = false) {
    const step = Math.max(0, Math.min(wanted, this.film.last));
    if (this.isSinglePicture && step === this.step) return;
    const { motion, held } = this;
    const turnsBack = motion && (held ? [motion.from, motion.to].includes(step) : step === motion.from + motion.to - this.step);
    const left = this.waiting ? -1 : this.step;
    const isNear = anyFar || (!this.waiting && [-1, 1].some((direction) => this.neighbour(direction) === step));
    this.onLeave();
    this.settle();
    Object.assign(this, { step, waiting: false });
    if (smooth && turnsBack) this.move(motion);
    else if (smooth && isNear && step !== left) this.move({ from: Math.min(left, step), to: Math.max(left, step), share: Number(step < left) });
    if (this.step >= this.last) this.halt();
    this.showControls();
    this.onMove();
  }

  /** Runs a movement from where it is to the end at which the step is. */
  move({ from, to, share: start }) {
    if (prefersStills() || this.speed > FASTEST_MOVING || !this.film.frames.length) return;
    const end = Number(this.step === to);
    const moves = this.clock.run((Math.abs(end - start) * this.timeOf(from, to)) / this.speed, (share) => {
      this.motion = share < 1 ? { from, to, share: start + (end - start) * share } : null;
      this.scrubber.show(this.step, this.motion);
      if (this.motion) this.onFrame();
      else this.onMove();
    });
    this.motion = moves ? { from, to, share: start } : null;
  }

  /** Ends any movement, so that the picture is the step's own. */
  settle() {
    this.clock.stop();
    this.motion = null;
  }

  /** Holds the picture on the way between two steps. By default the nearer one counts as the step. */
  hold(from, to, share, step = share < 0.5 ? from : to) {
    const isNew = Math.max(step, 0) !== this.step || this.waiting || this.playing || !this.motion;
    this.halt();
    this.settle();
    this.onLeave();
    Object.assign(this, { step: Math.max(step, 0), waiting: false, motion: step >= 0 && share === Number(step === to) ? null : { from, to, share } });
    this.showControls();
    if (isNew || !this.motion) this.onMove();
    else this.onFrame();
  }

  scrub(from, to, share) {
    this.hold(from, to, prefersStills() ? Math.round(share) : share);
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
    this.scrubber.show(waiting ? null : step, this.motion);
  }
}
