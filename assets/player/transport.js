// The place in the film, and the controls that move it.

import { commas, element } from "./dom.js";

const STEP_MILLISECONDS = 900;
const TURN_MILLISECONDS = 550;
const LEAST_SHARE = 0.14; // of the scrubber, added to each phase so that a short one can be seen
const calm = matchMedia("(prefers-reduced-motion: reduce)");

export class Transport {
  /**
   * `onMove` is called whenever there is something new to paint. `holdsBack` may keep it from going
   * on to a step, and `stopsAt` pauses it on one.
   */
  constructor(root, onMove, { holdsBack = () => false, stopsAt = () => false } = {}) {
    this.find = (selector) => root.querySelector(selector);
    Object.assign(this, { onMove, holdsBack, stopsAt });
    this.step = 0;
    this.turning = null;
    this.timer = null;
    const scrubber = this.find(".scrubber");
    const scrub = (event) => {
      if (!scrubber.hasPointerCapture(event.pointerId) || !this.film.frames.length) return;
      const { left, width } = scrubber.getBoundingClientRect();
      const onFault = event.type === "pointerdown" && event.target.matches(".fault-mark");
      this.seek(onFault ? this.film.fault.step : this.stepAt((event.clientX - left) / width), { smooth: false });
    };
    scrubber.onpointermove = scrub;
    scrubber.onpointerdown = (event) => {
      scrubber.setPointerCapture(event.pointerId);
      scrub(event);
    };
    this.find(".speed").onchange = () => this.playing && this.schedule();
  }

  get actions() {
    return {
      toggle: () => (this.playing ? this.pause() : this.play()),
      first: () => this.seek(0),
      last: () => this.seek(this.film.last),
      previous: () => this.seek(this.step - 1),
      next: () => {
        this.pause();
        this.advance();
      },
      jump: (step) => this.seek(Number(step), { smooth: false }),
      previousPhase: () => this.seek(this.film.phaseAt(this.step - 1)?.start ?? 0),
      nextPhase: () =>
        this.seek(this.film.phases.find(({ start }) => start > this.step)?.start ?? this.film.last),
    };
  }

  get playing() {
    return this.timer !== null;
  }

  get speed() {
    return Number(this.find(".speed").value);
  }

  load(film, step) {
    this.film = film;
    const weight = ({ length }) => length + LEAST_SHARE * film.frames.length;
    const total = film.phases.reduce((sum, phase) => sum + weight(phase), 0);
    let from = 0;
    this.spans = film.phases.map((phase) => {
      const span = { ...phase, from, share: weight(phase) / total };
      from += span.share;
      const style = `flex-grow: ${span.share}`;
      return { ...span, node: element("div", { style, title: phase.title }, phase.title) };
    });
    this.find(".phases").replaceChildren(...this.spans.map(({ node }) => node));
    for (const button of this.find(".buttons").querySelectorAll("button")) {
      button.disabled = !film.frames.length;
    }
    const mark = Object.assign(this.find(".fault-mark"), { hidden: !film.fault });
    if (film.fault) {
      mark.style.left = `${100 * this.positionOf(film.fault.step)}%`;
      mark.title = `A check fails at step ${commas(film.fault.step + 1)}`;
    }
    if (!film.frames.length) this.pause();
    this.go(step, false);
  }

  play() {
    if (!this.film.frames.length) return;
    this.schedule();
    if (this.step === this.film.last) this.go(0, false);
    else this.advance();
  }

  advance() {
    const next = Math.min(this.step + 1, this.film.last);
    const held = next > this.step && this.holdsBack(next);
    if (held || (this.playing && this.stopsAt(next))) this.pause();
    this.go(held ? this.step : next, true);
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = null;
    this.showControls();
  }

  schedule() {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.schedule();
      this.advance();
    }, STEP_MILLISECONDS / this.speed);
  }

  seek(step, { smooth = true } = {}) {
    this.pause();
    this.go(step, smooth);
  }

  go(wanted, smooth) {
    const from = this.step;
    this.step = Math.max(0, Math.min(wanted, this.film.last));
    this.turning = null;
    if (smooth && !calm.matches && this.linesTurn(from, this.step)) this.turn(from);
    if (this.step === this.film.last) this.pause();
    this.showControls();
    this.onMove();
  }

  linesTurn(from, to) {
    const { frames, items } = this.film;
    if (Math.abs(from - to) !== 1 || frames[Math.max(from, to)].batch > 1) return false;
    return this.film.itemsAt(to).some(({ name, angle }) => {
      const before = items[frames[from].shown[name]]?.angle;
      return angle !== null && typeof before === "number" && before !== angle;
    });
  }

  turn(from) {
    const turning = (this.turning = { from, share: 0 });
    const [began, duration] = [performance.now(), TURN_MILLISECONDS / this.speed];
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

  stepAt(position) {
    const span = this.spans.findLast(({ from }) => from <= position) ?? this.spans[0];
    return span.start + Math.floor(((position - span.from) / span.share) * span.length);
  }

  positionOf(step) {
    const { start, length, from, share } = this.spans.findLast((span) => span.start <= step);
    return step === this.film.last ? 1 : from + (share * (step - start + 0.5)) / length;
  }

  showControls() {
    if (!this.film) return;
    const { step, find } = this;
    const total = this.film.frames.length;
    const words = total ? `step ${commas(step + 1)} of ${commas(total)}` : "";
    const batch = this.film.frames[step]?.batch;
    find(".counter").textContent = batch > 1 ? `${commas(batch)} moves in ${words}` : words;
    find(".play").classList.toggle("playing", this.playing);
    find(".play span").textContent = this.playing ? "Pause" : "Play";
    find(".thumb").hidden = !total;
    const values = { ariaValueNow: step + 1, ariaValueMax: total || 1, ariaValueText: words };
    Object.assign(find(".scrubber"), values);
    for (const { node, start, length } of this.spans) {
      const played = step === total - 1 ? 1 : (step - start + 0.5) / length;
      const now = start <= step && step < start + length;
      node.style.setProperty("--played", `${100 * Math.max(0, Math.min(played, 1))}%`);
      node.classList.toggle("now", now);
      if (now) find(".thumb").style.left = `${100 * this.positionOf(step)}%`;
    }
  }
}
