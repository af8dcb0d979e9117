// Puts a picture on the canvas, in the right order. The points and the largest shapes are drawn once
// on spare canvases, called sheets, and then only copied, so that the rest can move smoothly.

import { rasterImage } from "../raster.js";
import { Pen } from "./pen.js";

/** @import { Cloud, Picture, Shape, Vec } from "../motion/types" */
/** @import { Camera, Film, Palette } from "./types" */

const MOST_MARKERS = 1200; // a larger group of points is drawn as an image
const MOST_DRAWN_AFRESH = 150; // points: so few are quicker to draw than a sheet is to copy
const MOST_SHEETS = 8;
const ROLE_ORDER = ["structure", "second", "candidate", "rejected", "best", "current", "point"];

/**
 * Whole lines go beneath all else, or they would hide the edge that they lie along.
 *
 * @param {Shape} shape
 */
const depthOf = ({ kind, style }) => (kind === "line" ? -1 : ROLE_ORDER.indexOf(style.colour));

export class Painter {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Camera} camera
   * @param {Film} film
   * @param {Palette} palette
   * @param {Uint32Array} gone How many points are out of play at each step.
   */
  constructor(canvas, camera, film, palette, gone) {
    this.canvas = canvas;
    this.camera = camera;
    this.film = film;
    this.palette = palette;
    this.gone = gone;
    /** The least recently used comes first. @type {Map<string, HTMLCanvasElement>} */
    this.sheets = new Map();
  }

  /** @param {Picture} picture */
  paint({ shapes, cloud, labels, marks, backing }) {
    const pen = this.freshPen(this.canvas);
    const ordered = shapes.toSorted((a, b) => depthOf(a) - depthOf(b));
    this.paintShapes(
      pen,
      ordered.filter(({ style }) => !style.front),
    );
    this.paintCloud(pen, cloud);
    this.paintShapes(
      pen,
      ordered.filter(({ style }) => style.front),
    );
    for (const { pieces, style, opacity, dotScale } of ordered)
      if (style.dot) pen.dots(pieces.flat(), style, opacity, dotScale);
    for (const label of labels) pen.label(label);
    if (backing) pen.cover(pen.width - this.camera.inset, backing);
    for (const mark of marks) pen.mark(mark);
  }

  /** @type {(pen: Pen, shapes: Shape[]) => void} */
  paintShapes(pen, shapes) {
    for (const shape of shapes) if (!shape.heavy) pen.fill(shape);
    for (const shape of shapes) {
      if (!shape.heavy) pen.stroke(shape);
      else {
        this.copySheet(pen, `item ${shape.item} ${shape.style.width}`, shape.opacity, (own) => {
          own.fill({ ...shape, opacity: 1 });
          own.stroke({ ...shape, opacity: 1 });
        });
      }
    }
  }

  /** @type {(pen: Pen, cloud: Cloud) => void} */
  paintCloud(pen, { before, after, share, opacity }) {
    /** @type {(step: number, strength: number) => void} */
    const copy = (step, strength) =>
      this.film.size <= MOST_DRAWN_AFRESH
        ? this.paintPoints(pen, step, strength)
        : this.copySheet(pen, `points ${this.gone[step] ?? 0}`, strength, (own) =>
            this.paintPoints(own, step),
          );
    if (share <= 0 || share >= 1 || (this.gone[before] ?? 0) === (this.gone[after] ?? 0))
      return copy(share <= 0 ? before : after, opacity);
    copy(after, opacity * Math.min(2 * share, 1));
    return copy(before, opacity * Math.min(2 - 2 * share, 1));
  }

  /** @type {(pen: Pen, step: number, opacity?: number) => void} */
  paintPoints(pen, step, opacity = 1) {
    const { film, palette } = this;
    const { goneAt, cloud, size } = film;
    const [live, split] = [size - (this.gone[step] ?? 0), film.split ?? size];
    /** @type {{ style: import("../film-types").Style, count: number, has: (point: number) => boolean }[]} */
    const groups = [
      { style: cloud.gone, count: size, has: (i) => goneAt[i] <= step },
      { style: cloud.live, count: live, has: (i) => goneAt[i] > step && i < split },
      { style: cloud.second, count: live, has: (i) => goneAt[i] > step && i >= split },
    ];
    const crowds = groups.filter(({ count }) => count > MOST_MARKERS);
    if (crowds.length) {
      pen.context.putImageData(
        rasterImage(
          film,
          this.camera,
          crowds.map((group) => ({ ...group, colour: palette[group.style.colour] })),
        ),
        0,
        0,
      );
    }
    for (const { style, has } of groups.filter((group) => !crowds.includes(group))) {
      /** @type {Vec[]} */
      const places = [];
      for (let point = 0; point < size; point++) if (has(point)) places.push(film.place(point));
      pen.dots(places, style, opacity);
    }
  }

  /**
   * Copies the sheet of this name, after drawing it if need be.
   *
   * @type {(pen: Pen, name: string, opacity: number, draw: (own: Pen) => void) => void}
   */
  copySheet(pen, name, opacity, draw) {
    const { sheets } = this;
    const key = `${name} ${this.camera.key} ${pen.boldness} ${devicePixelRatio}`;
    let sheet = sheets.get(key);
    if (!sheet) {
      const [[oldest, spare] = []] = sheets.size >= MOST_SHEETS ? sheets : [];
      sheets.delete(oldest ?? "");
      sheet = spare ?? document.createElement("canvas");
      draw(this.freshPen(sheet));
    }
    sheets.delete(key);
    sheets.set(key, sheet);
    pen.context.save();
    pen.context.resetTransform();
    pen.context.globalAlpha = opacity;
    pen.context.drawImage(sheet, 0, 0);
    pen.context.restore();
  }

  /**
   * Clears a canvas, gives it the size of the stage, and returns a pen for it.
   *
   * @param {HTMLCanvasElement} canvas
   */
  freshPen(canvas) {
    const ratio = Math.min(devicePixelRatio, 2);
    const [width, height] = [this.camera.width, this.camera.height].map((side) =>
      Math.max(1, Math.round(side * ratio)),
    );
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    context.resetTransform();
    context.clearRect(0, 0, width, height);
    context.scale(ratio, ratio);
    return new Pen(context, this.camera, this.palette);
  }
}
