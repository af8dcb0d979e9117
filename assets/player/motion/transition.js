// The movement from one still picture to another. It is a pure function of the two pictures and a
// fraction, so it can be held, run backwards and tested. It knows no algorithm.

import { appear, close, groundOf } from "./appear.js";
import { Beats, LAST, rankOf, rankOfName } from "./beats.js";
import { clamp, distance, edgeKeys, faded, fadingOut, mix, mixPlaces, pieceKey, withPieces } from "./geometry.js";
import { moveLabels } from "./labels.js";
import { emerge, morph } from "./morph.js";
import { ShelfMoves } from "./shelf-moves.js";

/** @import { Change, Hints, Picture, Shape, Still, ToPixels, Vec } from "./types" */

/**
 * A story's hints, with the passing shapes in place of their numbers.
 *
 * @typedef {Partial<Omit<Hints, "passing">> & { passing?: Shape[] }} Advice
 */

// How long some changes need, beside the usual 1.
const FLIGHT = 1.7;
const TURN = 1.6;
const COMPARISON = 1.8;
const VANISHING = 0.6;
const COMPARED = LAST - 1; // the rank at which one pair is laid beside another
const BESIDE = 0.03; // stage units between the two

export class Transition {
  /** @param {Still} before @param {Still} after @param {Advice} advice */
  constructor(before, after, advice = {}) {
    const { beats: order = [], against, passing = [] } = advice;
    this.before = before;
    this.after = after;
    this.advice = advice;
    const previous = new Map(before.shapes.map((shape) => [shape.name, shape]));

    /** @type {[Shape, Shape][]} */
    this.staying = [];
    /** @type {{ shape: Shape, old?: Shape, rank: number, way?: { change: Change, fadesOld: boolean } }[]} */
    this.moves = [];
    for (const shape of after.shapes) {
      const twin = [previous.get(shape.name), ...previous.values()].find((old) => old && looksSame(old, shape) && (old.name === shape.name || !after.shapes.some(({ name }) => name === old.name)));
      const old = twin ?? previous.get(shape.name);
      if (old) previous.delete(old.name);
      if (twin) this.staying.push([twin, shape]);
      else this.moves.push({ shape, old, rank: rankOf(shape, order) });
    }
    /** @type {Map<Shape, number> | null} */
    this.heirRanks = null;
    // A note is the caption of something that has been built, and comes with it.
    const built = this.moves.find(({ shape }) => !shape.style.front);
    for (const move of this.moves) if (built && move.shape.kind === "note") move.rank = built.rank;
    this.leaving = [...previous.values()];
    this.passing = passing.map((shape) => ({ shape, rank: rankOf(shape, order) }));
    this.shelves = new ShelfMoves(before, after, this.moves.map(({ shape }) => shape));
    this.shelfRank = Math.min(LAST, ...after.marks.map(({ shelf }) => rankOfName(shelf, order)));
    const [pair, rival] = [after.shapes.find(({ name }) => name === against?.[0]), before.shapes.find(({ name }) => name === against?.[1])];
    this.comparison = pair && rival && layBeside(pair, rival);

    /** @type {[number, number][]} */
    const needs = [...this.moves, ...this.passing].map(({ shape, rank }) => [rank, shape.kind === "line" || shape.kind === "disc" ? TURN : this.shelves.returns(shape) ? FLIGHT : 1]);
    if (this.comparison) needs.push([COMPARED, COMPARISON]);
    if (this.shelves.change) needs.push([this.shelfRank, this.shelves.hasFlights ? FLIGHT : 1]);
    if (before.gone !== after.gone) needs.push([LAST, 1]);
    if (this.passing.some(({ rank }) => needs.every(([other]) => other <= rank))) needs.push([LAST, VANISHING]);
    this.beats = new Beats(needs.length ? needs : [[0, VANISHING]]);
  }

  /** The share of the time at which the shape of this name is so far along. @type {(name: string, progress: number) => number} */
  shareWhen(name, progress) {
    return this.beats.shareWhen(this.moves.find(({ shape }) => shape.name === name)?.rank ?? 0, progress);
  }

  /**
   * @param {number} share How much of the time has passed, from 0 to 1.
   * @param {ToPixels} toPixels For what flies between the points and the shelves.
   * @returns {Picture}
   */
  at(share, toPixels) {
    const { before, after, beats } = this;
    if (share <= 0) return before;
    if (share >= 1) return after;
    /** @param {number} rank */
    const progress = (rank) => beats.progress(rank, share);
    const opening = progress(beats.first);
    const shapes = [
      ...this.staying.map(([old, shape]) => ({ ...shape, opacity: mix(old.opacity, shape.opacity, opening) })),
      ...this.leaving.map((shape) => this.leave(shape, progress)),
      ...this.moves.flatMap((move) => this.move(move, progress)),
      ...this.passing.flatMap(({ shape, rank }) => appear(shape, this.ground(rank))(progress(rank)).map((part) => faded(part, 1 - progress(beats.last)))),
      ...(this.comparison?.(progress(COMPARED)) ?? []),
    ];
    /** @param {Vec} place */
    const arrival = (place) => progress(Math.min(beats.last, ...this.moves.filter(({ shape }) => singlesOut(shape, place)).map(({ rank }) => rank)));
    const returning = this.moves.find(({ shape }) => this.shelves.returns(shape));
    return {
      shapes: shapes.filter(({ opacity, pieces }) => opacity > 0 && pieces.length),
      cloud: { before: before.cloud.after, after: after.cloud.after, share: progress(LAST), opacity: mix(before.cloud.opacity, after.cloud.opacity, opening) },
      labels: moveLabels(before.labels, after.labels, opening, arrival),
      marks: this.shelves.at(progress(this.shelfRank), returning ? progress(returning.rank) : 0, toPixels),
      backing: mix(before.backing, after.backing, after.backing ? opening : progress(this.shelfRank)),
    };
  }

  /**
   * A shape goes at once, unless a new shape takes over its edges. Then it stays until that is there.
   *
   * @type {(shape: Shape, progress: (rank: number) => number) => Shape}
   */
  leave(shape, progress) {
    const heir = this.heirs().get(shape);
    return heir === undefined ? faded(shape, 1 - clamp(2 * progress(this.beats.first))) : fadingOut(shape, progress(heir));
  }

  /** For each shape that goes, the rank of the first new shape that shares an edge with it or comes out of it. */
  heirs() {
    this.heirRanks ??= new Map(this.before.shapes.flatMap((old) => {
      const edges = new Set(old.style.front ? edgeKeys(old) : []);
      const heirs = this.moves.filter(({ shape }) => this.advice.origins?.[shape.name] === old.name || edgeKeys(shape).some((key) => edges.has(key)));
      return heirs.length ? [[old, Math.min(...heirs.map(({ rank }) => rank))]] : [];
    }));
    return this.heirRanks;
  }

  /** @type {(move: Transition["moves"][number], progress: (rank: number) => number) => Shape[]} */
  move(move, progress) {
    const { shape, old, rank } = move;
    const { change, fadesOld } = (move.way ??= this.chooseWay(move));
    const now = progress(rank);
    const parts = now <= 0 ? (old && !fadesOld ? [old] : []) : now >= 1 ? [shape] : change(now);
    if (!old || !fadesOld) return parts;
    // The best so far stays until it has been beaten.
    const beaten = this.comparison && this.advice.against?.[1] === old.name ? this.beats.last : old.style.colour === "best" ? rank : null;
    return [beaten === null ? this.leave(old, progress) : fadingOut(old, progress(beaten)), ...parts];
  }

  /** @param {Transition["moves"][number]} move */
  chooseWay({ shape, old, rank }) {
    const { origins = {}, closing = [], against } = this.advice;
    const ground = this.ground(rank);
    const origin = [...this.after.shapes, ...this.before.shapes].find(({ name }) => name === origins[shape.name]);
    /** @type {Change} */
    const landing = (progress) => [faded(shape, clamp(10 * progress - 9))];
    const special = this.shelves.returns(shape) ? landing : closing.includes(shape.name) ? close(shape) : origin && emerge(origin, shape);
    // A marker does not travel to the end of a pair that has just been drawn. It appears there.
    const isPlaced = shape.kind === "dots" && this.moves.some((other) => other.rank < rank && singlesOut(other.shape, shape.pieces[0][0]));
    const morphed = !special && old && !isPlaced && against?.[0] !== shape.name ? morph(old, shape, ground) : null;
    return { change: special ?? morphed ?? appear(shape, ground), fadesOld: !morphed };
  }

  /** What is on the stage when the beat of this rank begins. @param {number} rank */
  ground(rank) {
    const earlier = this.moves.filter((move) => move.rank < rank).map(({ shape }) => shape);
    return groundOf([...this.before.shapes, ...earlier], this.after.pointsWith);
  }
}

/** @type {(a: Shape, b: Shape) => boolean} */
function looksSame(a, b) {
  if (a.item === b.item && a.item !== undefined) return true;
  if (a.style !== b.style || a.angle !== b.angle || a.pieces.length !== b.pieces.length || a.heavy || b.heavy) return false;
  return a.pieces.every((piece, i) => pieceKey(piece) === pieceKey(b.pieces[i]));
}

/** Whether a shape is one point, one pair or a note, with a vertex at this place. @type {(shape: Shape, place: Vec) => boolean} */
const singlesOut = ({ kind, pieces: [piece] }, place) => kind !== "segments" && piece.length <= 2 && piece.some((vertex) => !distance(vertex, place));

/**
 * A copy of a pair swings over to lie beside a rival, from one of its ends, and then fades.
 *
 * @type {(pair: Shape, rival: Shape) => Change | undefined}
 */
function layBeside(pair, rival) {
  const ends = pair.pieces[0];
  const [length, rivalLength] = [pair, rival].map(({ pieces: [[start, end = start]] }) => distance(start, end));
  if (!length || !rivalLength) return undefined;
  const places = [rival.pieces[0], rival.pieces[0].toReversed()].map(([start, end]) => {
    const [dx, dy] = [start[1] - end[1], end[0] - start[0]].map((side) => (side / rivalLength) * Math.min(BESIDE, rivalLength / 4));
    return [start, mixPlaces(start, end, length / rivalLength)].map(([x, y]) => /** @type {Vec} */ ([x + dx, y + dy]));
  });
  /** @param {Vec[]} to */
  const travel = (to) => distance(ends[0], to[0]) + distance(ends[1], to[1]);
  const to = places.flatMap((each) => [each, each.toReversed()]).reduce((best, each) => (travel(each) < travel(best) ? each : best));
  const copy = { ...pair, name: `${pair.name} copy`, item: undefined, style: { ...pair.style, dot: 0, dash: [] } };
  return (progress) => {
    const piece = ends.map((end, i) => mixPlaces(end, to[i], clamp(progress / 0.6)));
    return [faded(withPieces(copy, [piece]), 0.7 * clamp(8 * progress) * clamp(25 * (1 - progress)))];
  };
}
