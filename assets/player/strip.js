// Every pair as a bar, in order of length. Those that have been measured so far are lit.

import { commas } from "./dom.js";
import { NEVER } from "./film.js";

const LIT_PIXELS = 1.5; // the least width of a lit bar
const ANSWER_PIXELS = 3.5;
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
    const { film, painter } = this.player;
    const { strip } = film;
    this.node.hidden = !film.frames.length;
    this.canvas.hidden = !strip;
    this.node.querySelector(".ends").hidden = !strip;
    const caption = this.node.querySelector(".caption");
    caption.classList.toggle("lacking", !strip);
    if (!strip) {
      caption.textContent = film.noStrip ?? "";
      return;
    }

    const pair = this.pair ?? asked;
    const marked = pair ? film.placeInStrip(pair) : -1;
    const measured = strip.measuredAt.reduce((count, at) => count + (at <= step), 0);
    const words = `${commas(measured)} of ${commas(strip.heights.length)} measured`;
    caption.textContent = words;
    this.canvas.ariaLabel = `All the pairs in order of length: ${words}`;
    const key = `${painter.version} ${step} ${marked} ${this.size}`;
    if (key !== this.key && this.size?.[0]) this.draw(strip, step, marked, painter.palette);
    this.key = key;
  }

  draw({ heights, measuredAt, answer }, step, marked, palette) {
    const [width, height] = this.size;
    const { canvas } = this;
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    const pen = canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    const pitch = width / heights.length;
    const thickness = Math.max(pitch > 4 ? pitch - 1 : pitch, LIT_PIXELS);
    const left = (place) => Math.min(place * pitch, width - thickness);
    const tall = (place) => 4 + (heights[place] / 255) * (height - MARK_PIXELS - 4);
    const bars = (colour, has, wider = 0) => {
      pen.fillStyle = palette[colour];
      pen.beginPath();
      for (let place = 0, reached = -1; place < heights.length; place++) {
        if (place * pitch < reached || !has(place)) continue;
        pen.rect(Math.max(left(place) - wider, 0), height - tall(place), thickness + wider, tall(place));
        reached = place * pitch + Math.min(pitch, 1) / 2 + 0.4; // of bars within a pixel, one will do
      }
      pen.fill();
    };
    const found = new Set(step === this.player.film.last && !this.player.film.fault ? answer : []);
    bars("gone", () => true);
    bars("candidate", (place) => measuredAt[place] <= step && measuredAt[place] !== NEVER);
    bars("current", (place) => measuredAt[place] === step && !found.size);
    bars("best", (place) => found.has(place), Math.max(ANSWER_PIXELS - thickness, 0));
    if (marked < 0) return;
    const [x, y] = [left(marked) + thickness / 2, height - tall(marked) - 1];
    pen.fillStyle = palette.point;
    pen.fill(new Path2D(`M${x} ${y}l-4 -6h8z`));
  }
}
