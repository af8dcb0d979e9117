// Lays out the shelves: the queues, lists, buckets and charts that stand to the right of the points.

import { commas } from "../dom.js";
import { chartMarks } from "./chart.js";

/** @import { ChartShelf, ListShelf, Shelf, ShelfRow } from "../film-types" */
/** @import { Mark, Vec } from "../motion/types" */
/** @import { Camera, Film } from "./types" */

// Sizes in pixels, before they grow with the stage.
const WIDEST = 186;
const NARROWEST = 92;
const MARGIN = 9;
const TYPE = 12;
const ROW = 22;
const CHART_ROWS = 10; // a chart is at most as tall as this many rows
const TITLE_ROWS = 2.5; // a title and the margin above it are about as tall as this many rows
const LETTER = 0.62; // of the size of the type
const LONGEST_BESIDE = 11; // letters: a longer label is written on its bar

/** The pixels to keep free for a film's shelves. @type {(film: Film, camera: Camera) => number} */
export function shelfWidth(film, { width, boldness }) {
  return film.shelves?.length
    ? Math.round(Math.max(NARROWEST, Math.min(0.25 * width, WIDEST * boldness)))
    : 0;
}

/**
 * One row or heading, with the place where a reader can click on it.
 *
 * @typedef {{ text: string, points: number[], top: number, height: number, isTitle?: boolean, marked?: boolean }} Line
 */

export class Shelves {
  /**
   * Sizes are chosen for the whole film, so that nothing jumps.
   *
   * @param {Film} film
   * @param {Shelves} [model] Whose sizes to start from.
   */
  constructor(film, model) {
    this.film = film;
    /** For each position from the top, the most lines that a shelf there ever needs. @type {number[]} */
    this.slots = [...(model?.slots ?? [])];
    /** The most lines that each shelf ever needs. @type {Map<string, number>} */
    this.capacity = new Map(model?.capacity);
    for (const { shelves } of film.frames) {
      Object.entries(shelves).forEach(([name, id], slot) => {
        const lines = linesNeeded(film.shelves[id]);
        this.slots[slot] = Math.max(this.slots[slot] ?? 0, lines);
        this.capacity.set(name, Math.max(this.capacity.get(name) ?? 0, lines));
      });
    }
    const pairs = film.shelves.flatMap((shelf) => ("rows" in shelf ? shelf.rows.filter(isPair) : []));
    /** @type {number} */
    this.longest = pairs.reduce(
      (most, { points: [a, b] }) => Math.max(most, film.distance(a, b) || 0),
      model?.longest ?? 0,
    );
    /** @type {number} */
    this.longestLabel = pairs.reduce(
      (most, { label }) => Math.max(most, label.length),
      model?.longestLabel ?? 0,
    );
  }

  /** @type {(step: number, camera: Camera) => { marks: Mark[], lines: Line[], scrolling: string[] }} */
  layOut(step, camera) {
    const shelves = Object.entries(this.film.frames[step]?.shelves ?? {}).map(([name, id]) => ({
      name,
      ...this.film.shelves[id],
    }));
    const rowsAbove = (/** @type {number} */ slot) =>
      this.slots.slice(0, slot).reduce((sum, lines) => sum + lines + TITLE_ROWS, 0);
    const pitch = (camera.height - MARGIN) / rowsAbove(this.slots.length);
    const columns = shelves.map((shelf, slot) => {
      const [top, height] = [rowsAbove(slot) * pitch, (this.slots[slot] + TITLE_ROWS) * pitch];
      return new Column(this, shelf, camera, MARGIN + top, height);
    });
    return {
      marks: columns.flatMap(({ marks }) => marks),
      lines: columns.flatMap(({ lines }) => lines),
      scrolling: shelves.filter((shelf) => "hidden" in shelf && shelf.hidden).map(({ name }) => name),
    };
  }
}

/** @param {Shelf} shelf */
const linesNeeded = (shelf) =>
  "rows" in shelf ? shelf.rows.length + Number(shelf.hidden > 0) : CHART_ROWS;

/** A pair's bar has no size of its own. @param {ShelfRow} row */
const isPair = ({ size }) => size === null;

/**
 * As many of a text's last words as fit in so many letters, and at least one.
 *
 * @type {(text: string, letters: number) => string}
 */
function lastWords(text, letters) {
  return text.length <= letters || !text.includes(" ")
    ? text
    : lastWords(`…${text.slice(text.indexOf(" ") + 1)}`, letters);
}

/** The marks of one shelf. */
class Column {
  /**
   * @param {Shelves} all
   * @param {Shelf & { name: string }} shelf
   * @param {Camera} camera
   * @param {number} top
   * @param {number} height
   */
  constructor(all, shelf, { width, inset, boldness }, top, height) {
    this.all = all;
    this.shelf = shelf;
    this.isNarrow = inset < 150 * boldness;
    this.type = TYPE * boldness * (this.isNarrow ? 0.88 : 1);
    this.row = ROW * boldness;
    this.left = width - inset + MARGIN * (this.isNarrow ? 0.6 : 1);
    this.right = width - MARGIN * (this.isNarrow ? 0.5 : 1);
    this.top = top;
    this.bottom = top + height - MARGIN;
    /** @type {Mark[]} */
    this.marks = [];
    /** @type {Line[]} */
    this.lines = [];
    this.addTitle();
    if ("places" in shelf) this.addChart(shelf);
    else this.addRows(shelf);
  }

  /** @type {(key: string, mark: Omit<Mark, "key" | "shelf" | "opacity"> & { opacity?: number }) => void} */
  add(key, mark) {
    this.marks.push({
      opacity: 1,
      ...mark,
      key: `${this.shelf.name} ${key}`,
      shelf: this.shelf.name,
    });
  }

  /** @type {(key: string, text: string, y: number, more?: Partial<Mark>) => void} */
  addText(key, text, y, more = {}) {
    this.add(key, {
      kind: "text",
      text,
      start: [this.left, y],
      end: [this.right, y],
      size: this.type,
      colour: "point",
      ...more,
    });
  }

  addTitle() {
    const [heading, ...details] = this.shelf.title.split(" · ");
    const detail = details.join(" · ");
    const line = this.type * 1.3;
    this.addText("title", heading, this.top + line / 2, { bold: true });
    this.addText("detail", detail, this.top + 1.5 * line, {
      colour: "structure-ink",
      size: this.type * 0.92,
    });
    this.lines.push({
      text: `${heading} ${detail}`,
      points: [],
      top: this.top,
      height: 2 * line,
      isTitle: true,
    });
    this.top += 2 * line + 2;
  }

  /** @param {ChartShelf} shelf */
  addChart(shelf) {
    const { left, right, top, type } = this;
    const bottom = Math.min(this.bottom, top + CHART_ROWS * this.row);
    for (const { key, ...mark } of chartMarks(shelf, { left, right, top, bottom }, type))
      this.add(key, mark);
  }

  /** @param {ListShelf} shelf */
  addRows(shelf) {
    if (shelf.kind === "bars") this.addBars(shelf);
    else this.addBoxes(shelf);
    if (shelf.hidden) this.addCount(`and ${commas(shelf.hidden)} more`);
  }

  /** @param {string} text */
  addCount(text) {
    const { top, height } = this.lines[this.lines.length - 1];
    this.addText("more", text, top + height + 0.8 * this.type, {
      colour: "structure-ink",
      size: this.type * 0.92,
    });
    this.lines.push({ text, points: [], top: top + height, height: 1.6 * this.type });
  }

  /** @param {ListShelf} shelf */
  addBars(shelf) {
    const { all, left, right, type } = this;
    const room = (this.bottom - this.top) / Math.max(all.capacity.get(this.shelf.name) ?? 1, 1);
    const pitch = Math.min(this.row, room);
    const hasWords = pitch >= type;
    const isBeside = all.longestLabel <= LONGEST_BESIDE && shelf.rows.every(isPair);
    const hasValues = !isBeside || !this.isNarrow;
    const wordsWidth = isBeside ? (all.longestLabel + (hasValues ? 7 : 1)) * LETTER * type : 0;
    /** @type {Record<string, number>} */
    const seen = {};

    shelf.rows.forEach((row, place) => {
      const { label, value, points } = row;
      const identity = points.length ? `${points.toSorted((a, b) => a - b)}` : label;
      const key = `${identity} #${(seen[identity] = (seen[identity] ?? 0) + 1)}`;
      const y = this.top + (place + 0.5) * pitch;
      const marked = shelf.marked.includes(place);
      const colour = shelf.cut !== null && place >= shelf.cut ? "rejected" : shelf.role;
      const share = isPair(row)
        ? all.film.distance(points[0], points[1]) / all.longest || 0
        : (row.size ?? 0);
      const size = isBeside ? Math.max(Math.min(pitch * 0.62, type * 0.85), 1) : pitch * 0.82;
      const end = left + Math.max(Math.min(share, 1) * (right - left - wordsWidth), 2);
      const opacity = isBeside ? (marked ? 1 : 0.4) : marked ? 0.4 : 0.16;
      const places = isPair(row) ? points.map((point) => all.film.place(point)) : undefined;
      this.add(key, {
        kind: "bar",
        start: [left, y],
        end: [end, y],
        size,
        colour,
        opacity,
        places,
        marked,
      });
      this.lines.push({
        text: `${label} ${value}`,
        points,
        top: y - pitch / 2,
        height: pitch,
        marked,
      });
      if (!hasWords && !(marked && place === shelf.marked[0])) return;
      const look = { bold: marked, colour: marked && isBeside ? `${colour}-ink` : "point" };
      const labelEnd = hasValues ? right - (value.length + 0.5) * LETTER * type : right;
      const words = points.length ? label : lastWords(label, (labelEnd - left) / (0.56 * type));
      this.addText(`${key} label`, words, y, {
        ...look,
        start: [isBeside ? end + 5 : left + 4, y],
        end: [labelEnd, y],
      });
      if (hasValues)
        this.addText(`${key} value`, value, y, {
          ...look,
          colour: marked ? look.colour : "structure-ink",
          align: "right",
        });
    });

    if (shelf.cut === null) return;
    const y = this.top + shelf.cut * pitch;
    this.add("cut", {
      kind: "rule",
      start: [left - 4, y],
      end: [right, y],
      size: 2.5,
      colour: "current",
    });
    if (!hasWords)
      this.addText("cut label", "the cut", y - type * 0.75, {
        align: "right",
        bold: true,
        colour: "current-ink",
      });
  }

  /** @param {ListShelf} shelf */
  addBoxes(shelf) {
    const { all, left, right, type } = this;
    const longest = Math.max(
      2,
      ...shelf.rows.flatMap(({ points }) => points.map((point) => all.film.name(point).length)),
    );
    const [across, down, padding] = [(longest + 1.1) * LETTER * type, type * 1.55, 4];
    const perLine = Math.max(1, Math.floor((right - left - 2 * padding) / across));
    let { top } = this;
    shelf.rows.forEach(({ label, value, points, size: count }, place) => {
      const size = count ?? 0;
      const isNamed = all.film.named && points.length === size;
      const marked = shelf.marked.includes(place);
      const height = (isNamed ? Math.ceil(size / perLine) : 1) * down + 2 * padding;
      const width = isNamed ? Math.min(size, perLine) * across + 2 * padding : right - left;
      const colour = marked ? shelf.role : "structure";
      this.add(`box ${points[0]}`, {
        kind: "box",
        start: [left, top],
        end: [left + width, top + height],
        size: marked ? 2 : 1,
        colour,
      });
      if (!isNamed)
        this.addText(
          `box ${points[0]} size`,
          `${value} point${size === 1 ? "" : "s"}`,
          top + height / 2,
          { start: [left + 2 * padding, top + height / 2] },
        );
      (isNamed ? points : []).forEach((point, i) => {
        /** @type {Vec} */
        const centre = [
          left + padding + ((i % perLine) + 0.5) * across,
          top + padding + (Math.floor(i / perLine) + 0.5) * down,
        ];
        this.add(`point ${point}`, {
          kind: "chip",
          text: all.film.name(point),
          start: centre,
          end: centre,
          size: type,
          colour: "point",
          places: [all.film.place(point)],
        });
      });
      this.lines.push({
        text: `${value}: ${label}`,
        points: points.length === size ? points : [],
        top,
        height,
        marked,
      });
      top += height + 6;
    });
  }
}
