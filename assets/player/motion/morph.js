// How a shape moves, grows or turns into its next state.

import { appear, grow, trace } from "./appear.js";
import {
  centreOf,
  distance,
  edgeKey,
  edgeKeys,
  edgesOf,
  faded,
  fadingIn,
  fadingOut,
  matchAlong,
  mix,
  mixPlaces,
  pieceKey,
  withPieces,
} from "./geometry.js";
import { turn } from "./support-lines.js";

/** @import { Ground } from "./appear.js" */
/** @import { Change, Shape, Vec } from "./types" */

const MOST_SLIDING_CELLS = 2;
const SAME_CENTRE = 1e-5; // stage units: a circle's vertices may be stored as float32

/**
 * Returns the change from one state of a shape to the next. If the two have nothing in common, it
 * returns null, and the old one should fade while the new one appears.
 *
 * @type {(old: Shape, next: Shape, ground: Ground) => Change | null}
 */
export function morph(old, next, ground) {
  if (old.heavy || next.heavy)
    return (progress) => [fadingOut(old, progress), fadingIn(next, progress)];
  if (old.kind !== next.kind) return null;
  const [from, to] = [old.pieces[0], next.pieces[0]];
  const alike =
    old.pieces.length === next.pieces.length &&
    old.pieces.every((piece, i) => piece.length === next.pieces[i].length);
  switch (next.kind) {
    case "line":
      return restyled(old, next, turn(old, next, ground.pointsWith));
    case "segment":
      return !next.onPoints || isShortSwing(from, to) ? becomes(old, next) : null;
    case "disc":
      // A disc that slid to another centre would pass over points that it says nothing about.
      return alike && distance(centreOf(from), centreOf(to)) < SAME_CENTRE
        ? slide(old, next)
        : null;
    case "dots":
      return alike && (to.length === 1 || !next.onPoints)
        ? slide(old, next)
        : exchange(dotsOf(old), dotsOf(next), ground);
    case "cells":
      return alike && next.pieces.length <= MOST_SLIDING_CELLS
        ? slide(old, next)
        : exchange(old, next, ground);
    case "segments":
    case "regions":
      return exchange(old, next, ground);
    case "chain":
      return relay(old, next, ground);
    case "polygon":
      return alike && !next.onPoints ? slide(old, next) : stretch(old, next);
    default:
      return null;
  }
}

/**
 * Returns the change in which a shape comes out of another, whatever their kinds.
 *
 * @type {(origin: Shape, next: Shape) => Change | null}
 */
export function emerge(origin, next) {
  if (origin.heavy || next.heavy || origin.pieces.length !== 1 || next.pieces.length !== 1)
    return null;
  if (next.kind === "polygon") return stretch({ ...next, pieces: origin.pieces }, next);
  if (next.kind !== "disc") return becomes({ ...next, pieces: origin.pieces }, next);
  // A disc grows from the place where it touches its origin.
  const [centre, rim] = [centreOf(next.pieces[0]), next.pieces[0][0]];
  /** @param {Vec} place */
  const offRim = (place) => Math.abs(distance(place, centre) - distance(rim, centre));
  return grow(
    next,
    origin.pieces[0].reduce((best, place) => (offRim(place) < offRim(best) ? place : best)),
  );
}

/**
 * Whether two pairs share an end, and their other ends are nearer than the pairs are long.
 *
 * @type {(from: Vec[], to: Vec[]) => boolean}
 */
function isShortSwing(from, to) {
  const length = Math.min(distance(from[0], from[1]), distance(to[0], to[1]));
  return [0, 1].some((i) =>
    [0, 1].some((j) => !distance(from[i], to[j]) && distance(from[1 - i], to[1 - j]) < length),
  );
}

/** A point or a segment moves by the shortest way. @type {(old: Shape, next: Shape) => Change} */
function becomes(old, next) {
  const to = next.pieces[0];
  const from = to.map((_, i) => old.pieces[0][Math.min(i, old.pieces[0].length - 1)]);
  /** @param {Vec[]} places */
  const travel = (places) => places.reduce((sum, place, i) => sum + distance(place, to[i]), 0);
  const start = travel(from.toReversed()) < travel(from) ? from.toReversed() : from;
  return slide(withPieces(old, [start]), next);
}

/** Each vertex goes straight to its counterpart. @type {(old: Shape, next: Shape) => Change} */
function slide(old, next) {
  return restyled(old, next, (progress) => ({
    pieces: next.pieces.map((piece, i) =>
      piece.map((place, j) => mixPlaces(old.pieces[i][j], place, progress)),
    ),
  }));
}

/**
 * Adds the change of style, if there is one, to a change of geometry.
 *
 * @type {(old: Shape, next: Shape, geometry: (progress: number) => Partial<Shape>) => Change}
 */
function restyled(old, next, geometry) {
  return (progress) => {
    const moved = geometry(progress);
    if (old.style === next.style)
      return [{ ...next, ...moved, opacity: mix(old.opacity, next.opacity, progress) }];
    return [fadingOut({ ...old, ...moved }, progress), fadingIn({ ...next, ...moved }, progress)];
  };
}

/** @param {Shape} shape */
const dotsOf = (shape) =>
  withPieces(
    shape,
    shape.pieces.flat().map((place) => [place]),
  );

/**
 * The pieces that both have stay. The old ones fade, and the new ones appear.
 *
 * @type {(old: Shape, next: Shape, ground: Ground) => Change | null}
 */
function exchange(old, next, ground) {
  const [had, has] = [old, next].map(({ pieces }) => new Set(pieces.map(pieceKey)));
  const kept = next.pieces.filter((piece) => had.has(pieceKey(piece)));
  if (!kept.length && next.style.front) return null;
  const stay = restyled(old, next, () => ({ pieces: kept }));
  const going = withPieces(
    old,
    old.pieces.filter((piece) => !has.has(pieceKey(piece))),
  );
  const come = appear(
    withPieces(
      next,
      next.pieces.filter((piece) => !had.has(pieceKey(piece))),
    ),
    ground,
  );
  return (progress) => [faded(going, 1 - progress), ...stay(progress), ...come(progress)];
}

/**
 * A chain is laid again where it differs, and the edges that it has let go fade.
 *
 * @type {(old: Shape, next: Shape, ground: Ground) => Change | null}
 */
function relay(old, next, ground) {
  if (old.style !== next.style) return null;
  const has = new Set(edgeKeys(next));
  const going = withPieces(
    old,
    edgesOf(old.pieces[0]).filter((edge) => !has.has(edgeKey(...edge))),
  );
  const traced = trace(next, ground);
  return (progress) => [faded(going, 1 - progress), ...traced(progress)];
}

/**
 * A polygon keeps the corners that it still has, and the outline between them moves.
 *
 * @type {(old: Shape, next: Shape) => Change | null}
 */
function stretch(old, next) {
  const [from, to] = [old, next].map(({ pieces }) => pieces[0].slice(0, -1));
  const [had, has] = [from, to].map((corners) => corners.map(String));
  const kept = has.filter((corner, i) => had.includes(corner) && has.indexOf(corner) === i);
  if (!kept.length) return null;

  /**
   * The outline from each kept corner to the next.
   *
   * @type {(corners: Vec[], keys: string[]) => Vec[][]}
   */
  const runsOf = (corners, keys) =>
    kept.map((corner, i) => {
      const [start, end] = [keys.indexOf(corner), keys.indexOf(kept[(i + 1) % kept.length])];
      return [...corners, ...corners].slice(start, (end > start ? end : end + corners.length) + 1);
    });
  const [before, after] = [runsOf(from, had), runsOf(to, has)];
  const inTheSameOrder = before.flat().length === from.length + kept.length;
  if (!inTheSameOrder) return null;
  const routes = before.flatMap((run, i) => matchAlong(run, after[i]));
  return restyled(old, next, (progress) => ({
    pieces: [routes.map((route) => mixPlaces(...route, progress))],
  }));
}
