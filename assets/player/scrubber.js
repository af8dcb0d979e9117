// The bar of phases under the transport. It gives room to the steps that playback stops at.

import { element } from "./dom.js";

const LABEL_GAP = 12; // pixels
const MOST_TICKS = 80;
const CLICK_PIXELS = 3;
const SNAP_PIXELS = 3; // round a stop, so that it is easy to land on
const LEAST_HELD = 14; // pixels between two stops: with fewer, letting go is not meant for a place between them

export class Scrubber {
  /** `onScrub` is given the two stops on either side of the pointer, and how far it is from the first to the second. */
  constructor(node, onScrub) {
    this.node = node;
    this.find = (selector) => node.querySelector(selector);
    this.spans = [];
    this.marks = new Map();
    let [pressedAt, dragging] = [0, false];
    const scrub = (event) => {
      if (!node.hasPointerCapture(event.pointerId) || !this.spans.length) return;
      const { left, width } = node.getBoundingClientRect();
      const position = (event.clientX - left) / width;
      if (event.type === "pointerdown") {
        [pressedAt, dragging] = [event.clientX, false];
        const step = Number(event.target.dataset.step ?? this.stepAt(position));
        onScrub(step, step, 1);
      } else if ((dragging ||= Math.abs(event.clientX - pressedAt) > CLICK_PIXELS)) {
        onScrub(...this.placeAt(position, width, event.type === "pointerup"));
      }
    };
    node.onpointermove = node.onpointerup = scrub;
    node.onpointerdown = (event) => {
      node.setPointerCapture(event.pointerId);
      scrub(event);
    };
    new ResizeObserver(() => this.layOut()).observe(node);
  }

  load(film, stops) {
    Object.assign(this, { film, stops });
    // While a point is dragged, each new film has the same phases, and measuring their names is slow.
    const old = JSON.stringify(this.spans.map(({ title }) => title)) === JSON.stringify(film.phases.map(({ title }) => title)) ? this.spans : null;
    this.spans = film.phases.map((phase, i) => ({
      ...phase,
      stops: stops.filter((step) => phase.start <= step && step < phase.start + phase.length),
      node: old?.[i].node ?? element("div", { title: phase.title }, element("span", {}, phase.title)),
    }));
    if (old && this.labels) return this.share();
    this.find(".phases").replaceChildren(...this.spans.map(({ node }) => node));
    return this.layOut();
  }

  /** Replace one group of marks. Each is { step, title, colour }, and a click goes to its step. */
  mark(group, marks) {
    this.marks.set(group, marks);
    if (this.film) this.placeMarks();
  }

  layOut() {
    if (!this.film) return;
    this.width = this.node.clientWidth || 1;
    this.labels = this.spans.map(({ node }) => node.firstChild.offsetWidth + LABEL_GAP);
    this.share();
  }

  /** Each phase gets the width of its name. If there are too many for that, only the current one is named. */
  share() {
    const { width, labels } = this;
    const crowded = labels.reduce((sum, label) => sum + label, 0) > width;
    const least = crowded ? labels.map(() => width / labels.length / 2) : labels;
    const spare = least.reduce((rest, part) => rest - part, width);
    this.node.classList.toggle("crowded", crowded);
    let from = 0;
    this.spans.forEach((span, i) => {
      Object.assign(span, { from, share: (least[i] + (spare * span.stops.length) / this.stops.length) / width });
      span.node.style.flexGrow = span.share;
      span.node.firstChild.style.marginLeft = `${Math.min(0, width * (1 - from) - labels[i] + LABEL_GAP)}px`;
      from += span.share;
    });
    this.placeMarks();
    this.show(this.step);
  }

  placeMarks() {
    const { fault, frames } = this.film;
    const at = (step) => `left: ${100 * this.positionOf(step)}%`;
    const ticked = this.stops.length < frames.length && this.stops.length <= MOST_TICKS ? this.stops : [];
    const marks = [...this.marks.values()].flat().filter(({ step }) => step < frames.length);
    this.find(".marks").replaceChildren(
      ...ticked.map((step) => element("i", { style: at(step) })),
      ...marks.map(({ step, title, colour }) =>
        element("b", { title, "data-step": step, style: `${at(step)}; background: var(--${colour})` }),
      ),
    );
    const flag = Object.assign(this.find(".fault-mark"), { hidden: !fault });
    if (!fault) return;
    Object.assign(flag, { style: at(fault.step), title: `A check fails at step ${fault.step + 1}` });
    flag.dataset.step = fault.step;
  }

  stepAt(position) {
    const { stops, start, from, share } = this.spans.findLast(({ from }) => from <= position) ?? this.spans[0];
    const nth = this.film.isSpan ? Math.round(position * (stops.length - 1)) : Math.floor(((position - from) / share) * stops.length);
    return stops[Math.max(0, Math.min(nth, stops.length - 1))] ?? this.stops.find((step) => step >= start);
  }

  placeAt(position, width, isLetGo) {
    const next = this.stops.findIndex((step) => this.positionOf(step) >= position);
    const [from, to] = next < 0 ? [this.film.last, this.film.last] : [this.stops[Math.max(next - 1, 0)], this.stops[next]];
    const [start, gap] = [this.positionOf(from), (this.positionOf(to) - this.positionOf(from)) * width];
    if (!gap) return [to, to, 1];
    const snap = gap < LEAST_HELD ? 0 : SNAP_PIXELS;
    const share = Math.max(0, Math.min(((position - start) * width - snap) / (gap - 2 * snap), 1));
    return [from, to, isLetGo && !snap ? Math.round(share) : share];
  }

  /** From 0 to 1. */
  positionOf(step) {
    if (step < 0) return 0;
    if (step === this.film.last) return 1;
    if (this.film.isSpan) return Math.max(this.stops.findLastIndex((stop) => stop <= step), 0) / Math.max(this.stops.length - 1, 1);
    const { stops, from, share } = this.spans.findLast((span) => span.start <= step);
    const passed = stops.findLastIndex((stop) => stop <= step);
    return from + share * (stops.length ? (passed + (stops[passed] === step ? 0.5 : 1)) / stops.length : 0.5);
  }

  /** A step of null is the place before the first. With a `motion`, the thumb is between two steps. */
  show(step, motion = this.motion) {
    Object.assign(this, { step, motion });
    this.find(".thumb").hidden = !this.spans.length;
    if (!this.spans.length) return;
    const at = (each) => this.positionOf(Math.min(each, this.film.last));
    const position = motion ? at(motion.from) + (at(motion.to) - at(motion.from)) * motion.share : step === null ? 0 : at(step ?? 0);
    this.find(".thumb").style.translate = `calc(${position * this.width}px - 50%)`; // unlike `left`, this needs no layout
    for (const { node, start, length, from, share } of this.spans) {
      node.style.setProperty("--played", `${100 * Math.max(0, Math.min((position - from) / share, 1))}%`);
      node.classList.toggle("now", step !== null && start <= step && step < start + length);
    }
  }
}
