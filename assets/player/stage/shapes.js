// Turns a film's drawings, and the player's own marks, into the shapes that the stage moves and draws.

import { distance, mixPlaces } from "../motion/geometry.js";

/** @import { Drawing, Prediction } from "../film-types" */
/** @import { Look, Shape, Vec } from "../motion/types" */
/** @import { Film, OwnMark } from "./types" */

const MOST_MOVING = 700; // vertices: a larger shape only fades
const MOST_CACHED = 400_000; // vertices
const SHORTEST_SEEN = 10; // pixels: a shorter pair gets a ring

/** @type {(look: Partial<Look>) => Look} */
export const lookOf = (look) => ({
  colour: "point",
  width: 0,
  dash: [],
  alpha: 1,
  fill: 0,
  dot: 0,
  marker: "circle",
  front: true,
  ...look,
});

const ASKED = lookOf({ colour: "current", dot: 14 });
const CHOICE = lookOf({ colour: "candidate", width: 2.4, dash: [8, 5], dot: 20, hollow: true });
/** @type {Record<string, Look>} */
const RINGS = {};

/** The shapes of one film's drawings. Each path is unpacked once. */
export class ShapeCache {
  /** @param {Film} film */
  constructor(film) {
    this.film = film;
    /** @type {Map<number, Shape>} */
    this.shapes = new Map();
    this.vertices = 0;
  }

  /** @type {(item: number, name: string) => Shape} */
  get(item, name) {
    return { ...(this.shapes.get(item) ?? this.unpack(item)), name };
  }

  /**
   * @param {number} item
   * @returns {Shape}
   */
  unpack(item) {
    const { film } = this;
    const { kind, onPoints, style, angle, text } = /** @type {Drawing} */ (film.items[item]);
    const { xs, ys } = film.path(item);
    /** @type {Vec[][]} */
    const pieces = [[]];
    xs.forEach((x, i) =>
      Number.isNaN(x) ? pieces.push([]) : pieces[pieces.length - 1].push([x, ys[i]]),
    );
    if ((this.vertices += xs.length) > MOST_CACHED) {
      this.shapes.clear();
      this.vertices = xs.length;
    }
    /** @type {Shape} */
    const shape = {
      name: "",
      item,
      label: text,
      kind,
      onPoints,
      style: film.styles[style],
      pieces: pieces.filter((piece) => piece.length),
      opacity: 1,
      angle: angle ?? undefined,
      // A diagram lists each border twice, once for each cell.
      heavy: xs.length > MOST_MOVING * (kind === "regions" ? 2 : 1),
    };
    this.shapes.set(item, shape);
    return shape;
  }
}

/** @type {(film: Film, mark: OwnMark, name: string) => Shape} */
export function shapeOfMark(film, { points, style }, name) {
  return {
    name,
    kind: "chain",
    style: lookOf(style),
    pieces: [points.map((point) => film.place(point))],
    onPoints: true,
    opacity: 1,
  };
}

/** @type {(question: Prediction | null) => OwnMark[]} */
export function marksOfQuestion(question) {
  if (!question) return [];
  const about = question.about === null ? [] : [{ points: [question.about], style: ASKED }];
  return [...question.choices.map(({ points }) => ({ points, style: CHOICE })), ...about];
}

/**
 * Rings round the pairs that are too short to see at this scale.
 *
 * @type {(film: Film, shapes: Shape[], scale: number) => Shape[]}
 */
export function ringsOf(film, shapes, scale) {
  return shapes.flatMap(({ name, item, pieces, style: { colour }, opacity }) => {
    if (item === undefined || !(/** @type {Drawing} */ (film.items[item]).ringed)) return [];
    const middles = pieces
      .filter(([start, end]) => distance(start, end) * scale < SHORTEST_SEEN)
      .map(([start, end]) => mixPlaces(start, end, 0.5));
    const style = (RINGS[colour] ??= lookOf({ colour, dot: 24, hollow: true }));
    return middles.length
      ? [{ name: `${name} ring`, kind: "dots", style, pieces: [middles], onPoints: true, opacity }]
      : [];
  });
}

/** @param {Shape} shape */
export const isRing = ({ style }) => RINGS[style.colour] === style;
