// Every pair as a bar, in order of length. Those that have been measured so far are lit.

import { commas, write } from "./dom.js";
import { totalOf } from "./finding.js";

const LEAST_PIXELS = 2; // for a bar
const FAINTEST = 0.35;
const ANSWER_PIXELS = 4;
const MARK_PIXELS = 7; // the room above the bars, for the sign on one of them

export class Strip {
  constructor(player) {
    this.player = player;
    this.node = player.find(".strip");
    this.canvas = this.node.querySelector("canvas");
    if (player.comparison) player.find(".legend").after(this.node); // a half has no side panels
    this.canvas.onpointermove = (event) => this.point(this.placeUnder(event));
    this.canvas.onpointerleave = () => this.point(null);
    this.canvas.onclick = (event) => player.comparison || player.why.open({ picks: player.film.pairInStrip(this.placeUnder(event)) });
    new ResizeObserver(([{ contentRect }]) => {
      this.size = [contentRect.width, contentRect.height];
      if (player.film) player.paintSoon();
    }).observe(this.canvas);
  }

  placeUnder({ offsetX }) {
    const count = this.player.film.strip.heights.length;
    return Math.max(0, Math.min(Math.floor((offsetX / this.size[0]) * count), count - 1));
  }

  point(place) {
    this.pointedAt = place;
    this.player.paint();
  }

  /** The pair under the pointer, which the stage then shows. */
  get pair() {
    const { film } = this.player;
    return this.pointedAt < film.strip?.heights.length && this.pointedAt !== null ? film.pairInStrip(this.pointedAt) : null;
  }

  /** `step` is -1 before the first. */
  show(step, asked) {
    const { film, stage: { palette } } = this.player;
    const { strip } = film;
    this.node.hidden = !film.work;
    this.canvas.hidden = !strip;
    this.node.querySelector(".ends").hidden = !strip;
    const caption = this.node.querySelector(".caption");
    this.node.querySelector(".lacking").hidden = Boolean(strip);
    if (!strip) {
      if (film.work) this.showDistances(step, caption);
      return;
    }

    const pair = this.pair ?? asked;
    const marked = pair ? film.placeInStrip(pair) : -1;
    const measured = strip.measuredAt.reduce((count, at) => count + (at <= step), 0);
    const words = `${commas(measured)} of ${commas(strip.heights.length)} pair${strip.heights.length === 1 ? "" : "s"} measured`;
    write(caption, words);
    this.canvas.ariaLabel = `All the pairs in order of length: ${words}`;
    const key = `${step} ${marked} ${this.size}`;
    const isNew = key !== this.key || strip !== this.strip || palette !== this.palette;
    if (isNew && this.size?.[0] >= LEAST_PIXELS) this.draw(strip, step, marked, palette);
    Object.assign(this, { key, strip, palette });
  }

  /** Without a strip we do not know which pairs were measured, only how many distances were worked out. */
  showDistances(step, caption) {
    const { frames, work, noStrip } = this.player.film;
    const distances = (frame) => totalOf(frame?.counts ?? {}, work.distanceKinds);
    const count = distances(frames[step]);
    write(caption, `${commas(count)} distance${count === 1 ? "" : "s"} for ${commas(work.bruteForce)} pair${work.bruteForce === 1 ? "" : "s"}`);
    write(this.node.querySelector(".lacking"), distances(frames.at(-1)) ? "Every distance worked out counts, even a repeat." : noStrip);
  }

  draw({ heights, measuredAt, answer }, step, marked, palette) {
    const [width, height] = this.size;
    const { canvas } = this;
    const ratio = devicePixelRatio;
    const pixels = { width: Math.floor(width * ratio), height: Math.floor(height * ratio) };
    if (canvas.width !== pixels.width || canvas.height !== pixels.height) Object.assign(canvas, pixels);
    const pen = canvas.getContext("2d");
    pen.resetTransform();
    pen.clearRect(0, 0, canvas.width, canvas.height);
    pen.scale(ratio, ratio);
    // Where pairs outnumber the pixels, a bar stands for several, and is as strong as its share is lit.
    const count = Math.min(heights.length, Math.floor(width / LEAST_PIXELS));
    const pitch = width / count;
    const barOf = (place) => Math.floor((place * count) / heights.length);
    const tall = (bar) => 4 + (heights[Math.floor((bar * heights.length) / count)] / 255) * (height - MARK_PIXELS - 4);
    const tally = (has) => heights.reduce((sums, _, place) => ((sums[barOf(place)] += has(place)), sums), new Uint16Array(count));
    const all = tally(() => true);
    const snap = (x) => Math.round(x * ratio) / ratio;
    const bars = (colour, lit, { faintest = 1, least = 0 } = {}) => {
      pen.fillStyle = palette[colour];
      lit.forEach((number, bar) => {
        if (!number) return;
        const right = snap((bar + 1) * pitch) - (pitch > 4 ? 1 : 0);
        const thickness = Math.max(right - snap(bar * pitch), least);
        pen.globalAlpha = Math.max(number / all[bar], faintest);
        pen.fillRect(Math.max(right - thickness, 0), height - tall(bar), thickness, tall(bar));
      });
      pen.globalAlpha = 1;
    };
    const found = new Set(step === this.player.film.last && !this.player.film.fault ? answer : []);
    bars("gone", all);
    bars("candidate", tally((place) => measuredAt[place] <= step), { faintest: FAINTEST });
    if (!found.size) bars("current", tally((place) => measuredAt[place] === step));
    else bars("best", tally((place) => found.has(place)), { least: ANSWER_PIXELS });
    if (marked < 0) return;
    const [x, y] = [(barOf(marked) + 0.5) * pitch, height - tall(barOf(marked)) - 1];
    pen.fillStyle = palette.point;
    pen.fill(new Path2D(`M${x} ${y}l-4 -6h8z`));
  }
}
