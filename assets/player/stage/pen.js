// Draws shapes, names and the parts of shelves on a canvas. It keeps nothing between calls.

/** @import { Label, Look, Mark, Shape, Vec } from "../motion/types" */
/** @import { Camera, Palette } from "./types" */

const FONT = "Inter, system-ui, sans-serif";
const MARGIN = 30; // pixels beyond the edge of the stage, in which things are still drawn
/** @type {Record<string, number>} */
const MARKER_SCALES = { diamond: 1.25, x: 1.15 };

export class Pen {
  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Camera} camera
   * @param {Palette} palette
   */
  constructor(context, camera, palette) {
    this.context = context;
    this.palette = palette;
    this.font = "";
    // Reading the camera's size from Bokeh is slow, and a picture may have thousands of vertices.
    const {
      width,
      height,
      boldness,
      scale,
      centre: [x, y],
    } = camera;
    this.width = width;
    this.height = height;
    this.boldness = boldness;
    /** @type {(place: Vec) => Vec} */
    this.toPixels = (place) => [
      (place[0] - x) * scale + width / 2,
      (y - place[1]) * scale + height / 2,
    ];
  }

  /** @param {Shape} shape */
  fill({ pieces, style, opacity }) {
    const { context } = this;
    if (!style.fill) return;
    context.beginPath();
    for (const piece of pieces) {
      piece.forEach((place, i) =>
        i ? context.lineTo(...this.toPixels(place)) : context.moveTo(...this.toPixels(place)),
      );
    }
    context.globalAlpha = style.fill * opacity;
    context.fillStyle = this.palette[style.colour];
    context.fill();
  }

  /** @param {Shape} shape */
  stroke({ pieces, style, opacity, angle }) {
    const { context, boldness } = this;
    if (!style.width) return;
    context.globalAlpha = style.alpha * opacity;
    context.strokeStyle = this.palette[style.colour];
    context.lineWidth = style.width * boldness;
    context.lineJoin = "round";
    context.setLineDash(style.dash.map((length) => Math.round(length * boldness)));
    for (const piece of pieces) {
      const pixels = piece.map(this.toPixels);
      // One path with thousands of crossing pieces is much slower to draw than the pieces one by one.
      context.beginPath();
      this.addPath(angle === undefined ? pixels : this.across(pixels[0], angle));
      context.stroke();
    }
    context.setLineDash([]);
  }

  /**
   * Two places on a line, on either side of the stage.
   *
   * @type {(pixel: Vec, angle: number) => Vec[]}
   */
  across([x, y], angle) {
    const reach = Math.hypot(x, y) + this.width + this.height;
    const [dx, dy] = [reach * Math.cos(angle), -reach * Math.sin(angle)];
    return [
      [x - dx, y - dy],
      [x + dx, y + dy],
    ];
  }

  /**
   * Adds only the parts that are in view, because a browser gives up on dashes millions of pixels
   * long.
   *
   * @param {Vec[]} pixels
   */
  addPath(pixels) {
    let isJoined = false;
    for (let i = 1; i < pixels.length; i++) {
      const [[x, y], [endX, endY]] = [pixels[i - 1], pixels[i]];
      const [enterX, leaveX] = sharesInView(x, endX, this.width);
      const [enterY, leaveY] = sharesInView(y, endY, this.height);
      const [enter, leave] = [Math.max(0, enterX, enterY), Math.min(1, leaveX, leaveY)];
      if (enter <= leave) {
        if (!isJoined) this.context.moveTo(x + (endX - x) * enter, y + (endY - y) * enter);
        this.context.lineTo(x + (endX - x) * leave, y + (endY - y) * leave);
      }
      isJoined = enter <= leave && leave === 1;
    }
  }

  /** @type {(places: Vec[], style: Look, opacity?: number, scale?: number) => void} */
  dots(places, { colour, dot, marker, hollow }, opacity = 1, scale = 1) {
    const { context, palette } = this;
    const radius = (dot * scale * this.boldness * (MARKER_SCALES[marker] ?? 1)) / 2;
    if (!radius) return;
    const isStroked = hollow || marker === "x";
    context.globalAlpha = opacity;
    context.fillStyle = palette[colour];
    context.strokeStyle = palette[isStroked ? colour : "paper"];
    context.lineWidth = isStroked ? 2.5 : 1;
    for (const place of places) {
      const [x, y] = this.toPixels(place);
      if (!(x > -MARGIN && x < this.width + MARGIN && y > -MARGIN && y < this.height + MARGIN))
        continue;
      context.beginPath();
      addMarker(context, marker, x, y, radius);
      if (!isStroked) context.fill();
      if (isStroked || dot > 6) context.stroke();
    }
  }

  /** @param {Label} label */
  label({ place, offset, text, bold, opacity }) {
    const { context, palette } = this;
    const size = 13 * this.boldness;
    const [x, y] = this.toPixels(place).map((pixel, axis) => pixel + offset[axis]);
    this.setType(size, bold, "center");
    if (bold) this.pad(x, y, context.measureText(text).width + 6, size * 1.3, 0.82 * opacity);
    context.globalAlpha = opacity;
    context.fillStyle = palette[bold ? "point" : "name"];
    context.fillText(text, x, y);
  }

  /** @param {Mark} mark */
  mark({ kind, start, end, size, colour, opacity, text = "", bold = false, align = "left" }) {
    const { context } = this;
    if (kind === "text" || kind === "chip")
      this.setType(size, bold, kind === "chip" ? "center" : align);
    context.globalAlpha = opacity;
    context.fillStyle = context.strokeStyle = this.palette[colour];
    context.beginPath();
    if (kind === "chip") context.fillText(text, ...start);
    else if (kind === "text")
      context.fillText(
        this.shortened(text, end[0] - start[0]),
        ...(align === "left" ? start : end),
      );
    else if (kind === "box") {
      context.roundRect(...start, end[0] - start[0], end[1] - start[1], 6);
      context.lineWidth = size;
      context.stroke();
      context.globalAlpha = 0.12 * opacity;
      context.fill();
    } else {
      // A bar may be at any angle, while it flies.
      const [dx, dy] = [end[0] - start[0], end[1] - start[1]];
      const overhang = kind === "stroke" ? size / 2 : 0;
      context.save();
      context.translate(...start);
      context.rotate(Math.atan2(dy, dx));
      context.roundRect(
        -overhang,
        -size / 2,
        Math.min(Math.hypot(dx, dy), 1e5) + 2 * overhang,
        size,
        Math.min(size / 2, 5 * this.boldness),
      );
      context.fill();
      context.restore();
    }
  }

  /**
   * Covers the stage from `left` to its right edge with paper.
   *
   * @type {(left: number, opacity: number) => void}
   */
  cover(left, opacity) {
    this.context.globalAlpha = 0.94 * opacity;
    this.context.fillStyle = this.palette.paper;
    this.context.fillRect(left, 0, this.width - left, this.height);
  }

  /**
   * Paper behind a text.
   *
   * @type {(x: number, y: number, width: number, height: number, opacity: number) => void}
   */
  pad(x, y, width, height, opacity) {
    const { context } = this;
    context.globalAlpha = opacity;
    context.fillStyle = this.palette.paper;
    context.beginPath();
    context.roundRect(x - width / 2, y - height / 2, width, height, 4);
    context.fill();
  }

  /** @type {(size: number, bold: boolean, align: CanvasTextAlign) => void} */
  setType(size, bold, align) {
    const font = `${bold ? "bold " : ""}${size}px ${FONT}`;
    if (font !== this.font) this.context.font = this.font = font;
    this.context.textAlign = align;
    this.context.textBaseline = "middle";
  }

  /** @type {(text: string, width: number) => string} */
  shortened(text, width) {
    const needed = this.context.measureText(text).width;
    if (needed <= width + 2) return text;
    const letters = [...text];
    return `${letters.slice(0, Math.max(0, Math.floor((letters.length * width) / needed) - 1)).join("")}…`;
  }
}

/**
 * The shares of the way from `start` to `end` between which a coordinate is in view.
 *
 * @type {(start: number, end: number, size: number) => number[]}
 */
function sharesInView(start, end, size) {
  const [low, high] = [(-MARGIN - start) / (end - start), (size + MARGIN - start) / (end - start)];
  return low < high ? [low, high] : [high, low];
}

/** @type {(context: CanvasRenderingContext2D, marker: string, x: number, y: number, radius: number) => void} */
function addMarker(context, marker, x, y, radius) {
  if (marker === "square") context.rect(x - radius, y - radius, 2 * radius, 2 * radius);
  else if (marker === "diamond") {
    for (const [dx, dy] of [
      [0, 1],
      [2 / 3, 0],
      [0, -1],
      [-2 / 3, 0],
    ])
      context.lineTo(x + dx * radius, y + dy * radius);
    context.closePath();
  } else if (marker === "x") {
    const arm = radius * Math.SQRT1_2;
    for (const slope of [1, -1]) {
      context.moveTo(x - arm, y - slope * arm);
      context.lineTo(x + arm, y + slope * arm);
    }
  } else context.arc(x, y, radius, 0, 2 * Math.PI);
}
