// The movement from one still picture to another. It is a pure function of the two pictures and a
// fraction, so it can be held, run backwards and tested. It knows no algorithm.

import { appear, close, groundOf } from "./appear.js";
import { Beats, LAST, rankOf, rankOfName } from "./beats.js";
import { layBeside } from "./beside.js";
import { clamp, distance, edgeKeys, faded, fadingOut, mix } from "./geometry.js";
import { moveLabels } from "./labels.js";
import { matchShapes } from "./matching.js";
import { emerge, morph } from "./morph.js";
import { ShelfMoves } from "./shelf-moves.js";

/** @import { Change, Hints, Picture, Shape, Still, ToPixels, Vec } from "./types" */

/**
 * A story's hints, with the passing shapes in place of their numbers.
 *
 * @typedef {Partial<Omit<Hints, "passing">> & { passing?: Shape[] }} Advice
 */

/**
 * A shape that is new or has changed.
 *
 * @typedef {object} Move
 * @property {Shape} shape
 * @property {Shape} [old] What the same variable showed before.
 * @property {number} rank Which beat it moves in.
 * @property {{ change: Change, usesOld: boolean }} [way] How it moves. This is chosen when first needed.
 */

/**
 * How far the beat of a rank has got, at one moment.
 *
 * @typedef {(rank: number) => number} Progress
 */

// How long some changes need, where 1 is usual.
const FLIGHT = 1.7;
const SWEEP = 1.6; // of a line or a disc
const COMPARISON = 1.8;
const TURNS = 3; // of a shelf on which things leave, move and join, one after another
const VANISHING = 0.6;

const COMPARED = LAST - 1; // the rank at which one pair is laid beside another

export class Transition {
  /**
   * @param {Still} before
   * @param {Still} after
   * @param {Advice} advice
   */
  constructor(before, after, advice = {}) {
    const { beats: order = [], against, passing = [] } = advice;
    const { staying, changing, leaving } = matchShapes(before.shapes, after.shapes);
    this.before = before;
    this.after = after;
    this.advice = advice;
    this.staying = staying;
    this.leaving = leaving;

    /** @type {Move[]} */
    this.moves = changing.map((move) => ({ ...move, rank: rankOf(move.shape, order) }));
    // A note is the caption of something that has been built, and comes with it.
    const built = this.moves.find(({ shape }) => !shape.style.front);
    for (const move of this.moves) if (built && move.shape.kind === "note") move.rank = built.rank;
    this.passing = passing.map((shape) => ({ shape, rank: rankOf(shape, order) }));

    this.shelves = new ShelfMoves(
      before,
      after,
      changing.map(({ shape }) => shape),
    );
    this.shelfRank = Math.min(LAST, ...after.marks.map(({ shelf }) => rankOfName(shelf, order)));
    const [pair, rival] = [find(after, against?.[0]), find(before, against?.[1])];
    this.comparison = pair && rival && layBeside(pair, rival);
    this.beats = new Beats(this.needs());
    /** @type {Map<Shape, number>} */
    this.heirRanks = new Map();
  }

  /** The rank of each change, and how long it needs. @returns {[number, number][]} */
  needs() {
    const { shelves } = this;
    /** @type {[number, number][]} */
    const needs = [...this.moves, ...this.passing].map(({ shape, rank }) => {
      if (shelves.returns(shape)) return [rank, FLIGHT];
      return [rank, shape.kind === "line" || shape.kind === "disc" ? SWEEP : 1];
    });
    if (this.comparison) needs.push([COMPARED, COMPARISON]);
    if (shelves.change) needs.push([this.shelfRank, shelves.hasFlights ? FLIGHT : 1]);
    if (shelves.takesTurns) needs.push([this.shelfRank, TURNS]);
    if (this.before.gone !== this.after.gone) needs.push([LAST, 1]);
    // A passing shape needs a later beat in which to go.
    const latest = Math.max(...needs.map(([rank]) => rank));
    if (!needs.length || this.passing.some(({ rank }) => rank === latest))
      needs.push([LAST, VANISHING]);
    return needs;
  }

  /**
   * The share of the time at which the shape of this name is so far along.
   *
   * @type {(name: string, progress: number) => number}
   */
  shareWhen(name, progress) {
    const move = this.moves.find(({ shape }) => shape.name === name);
    return this.beats.shareWhen(move?.rank ?? 0, progress);
  }

  /**
   * @param {number} share How much of the time has passed, from 0 to 1.
   * @param {ToPixels} toPixels For what flies between the points and the shelves.
   * @returns {Picture}
   */
  at(share, toPixels) {
    const { before, after, beats, shelves } = this;
    if (share <= 0) return before;
    if (share >= 1) return after;
    /** @type {Progress} */
    const progress = (rank) => beats.progress(rank, share);
    const [opening, shelving] = [progress(beats.first), progress(this.shelfRank)];
    const returning = this.moves.find(({ shape }) => shelves.returns(shape));
    return {
      shapes: this.shapesAt(progress).filter(({ opacity, pieces }) => opacity > 0 && pieces.length),
      cloud: {
        before: before.cloud.after,
        after: after.cloud.after,
        share: progress(LAST),
        opacity: mix(before.cloud.opacity, after.cloud.opacity, opening),
      },
      labels: moveLabels(before.labels, after.labels, opening, (place) =>
        progress(this.arrivalAt(place)),
      ),
      marks: shelves.at(shelving, returning ? progress(returning.rank) : 0, toPixels),
      backing: mix(before.backing, after.backing, after.backing ? opening : shelving),
    };
  }

  /** @type {(progress: Progress) => Shape[]} */
  shapesAt(progress) {
    const [opening, ending] = [progress(this.beats.first), progress(this.beats.last)];
    const passing = this.passing.flatMap(({ shape, rank }) =>
      appear(shape, this.ground(rank))(progress(rank)),
    );
    return [
      ...this.staying.map(({ old, shape }) => ({
        ...shape,
        opacity: mix(old.opacity, shape.opacity, opening),
      })),
      ...this.leaving.map((shape) => this.leave(shape, progress)),
      ...this.moves.flatMap((move) => this.move(move, progress)),
      ...passing.map((shape) => faded(shape, 1 - ending)),
      ...(this.comparison?.(progress(COMPARED)) ?? []),
    ];
  }

  /**
   * The rank at which a point or a pair first comes to this place, or else the last rank.
   *
   * @param {Vec} place
   */
  arrivalAt(place) {
    const arriving = this.moves.filter(({ shape }) => singlesOut(shape, place));
    return Math.min(this.beats.last, ...arriving.map(({ rank }) => rank));
  }

  /**
   * A shape goes at once, unless it has an heir. Then it stays until the heir is there.
   *
   * @type {(shape: Shape, progress: Progress) => Shape}
   */
  leave(shape, progress) {
    const rank = this.heirRanks.get(shape) ?? this.heirRank(shape);
    this.heirRanks.set(shape, rank);
    if (rank < Infinity) return fadingOut(shape, progress(rank));
    return faded(shape, 1 - clamp(2 * progress(this.beats.first)));
  }

  /**
   * The rank of the first new shape that takes over an edge of this one, or comes out of it.
   *
   * @param {Shape} old
   */
  heirRank(old) {
    const edges = new Set(old.style.front ? edgeKeys(old) : []);
    /** @param {Move} move */
    const isHeir = ({ shape }) =>
      this.advice.origins?.[shape.name] === old.name ||
      edgeKeys(shape).some((key) => edges.has(key));
    return Math.min(...this.moves.filter(isHeir).map(({ rank }) => rank));
  }

  /** @type {(move: Move, progress: Progress) => Shape[]} */
  move(move, progress) {
    const { shape, old, rank } = move;
    const { change, usesOld } = (move.way ??= this.chooseWay(move));
    const now = progress(rank);
    const waiting = old && usesOld ? [old] : [];
    const parts = now <= 0 ? waiting : now >= 1 ? [shape] : change(now);
    if (!old || usesOld) return parts;
    // A rival stays until the comparison is over, and the best so far until it has been replaced.
    const isRival = this.comparison && this.advice.against?.[1] === old.name;
    if (isRival) return [fadingOut(old, progress(this.beats.last)), ...parts];
    return [
      old.style.colour === "best" ? fadingOut(old, now) : this.leave(old, progress),
      ...parts,
    ];
  }

  /** @type {(move: Move) => NonNullable<Move["way"]>} */
  chooseWay(move) {
    const { shape, old, rank } = move;
    const told = this.toldWay(shape);
    if (told) return { change: told, usesOld: false };
    const ground = this.ground(rank);
    // A marker does not travel to the end of a pair that has just been drawn. It appears there.
    const isOnNewPair = shape.kind === "dots" && this.arrivalAt(shape.pieces[0][0]) < rank;
    const isCompared = this.advice.against?.[0] === shape.name;
    const morphed = old && !isOnNewPair && !isCompared ? morph(old, shape, ground) : null;
    return { change: morphed ?? appear(shape, ground), usesOld: Boolean(morphed) };
  }

  /**
   * The change that a shelf or a hint calls for, if any.
   *
   * @type {(shape: Shape) => Change | null}
   */
  toldWay(shape) {
    const { origins = {}, closing = [] } = this.advice;
    // A pair that flies back from a shelf takes over from its bar as that lands.
    if (this.shelves.returns(shape)) return (progress) => [faded(shape, clamp(10 * progress - 9))];
    if (this.after.marks.some(({ shelf }) => shelf === origins[shape.name]))
      return (progress) => [faded(shape, progress)];
    if (closing.includes(shape.name)) return close(shape);
    const origin = find(this.after, origins[shape.name]) ?? find(this.before, origins[shape.name]);
    return origin ? emerge(origin, shape) : null;
  }

  /** What is on the stage when the beat of this rank begins. @param {number} rank */
  ground(rank) {
    const earlier = this.moves.filter((move) => move.rank < rank).map(({ shape }) => shape);
    return groundOf([...this.before.shapes, ...earlier], this.after.pointsWith);
  }
}

/** @type {(still: Still, name?: string) => Shape | undefined} */
const find = ({ shapes }, name) => shapes.find((shape) => shape.name === name);

/**
 * Whether a shape is one point, one pair or a note, with a vertex at this place.
 *
 * @type {(shape: Shape, place: Vec) => boolean}
 */
function singlesOut({ kind, pieces: [piece] }, place) {
  return (
    kind !== "segments" && piece.length <= 2 && piece.some((vertex) => !distance(vertex, place))
  );
}
