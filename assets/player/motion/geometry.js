// Arithmetic on places and paths, for the rest of this folder.

/** @import { Shape, Vec } from "./types" */

/** @param {number} value */
export const clamp = (value, low = 0, high = 1) => Math.max(low, Math.min(value, high));

/** @type {(from: number, to: number, share: number) => number} */
export const mix = (from, to, share) => from + (to - from) * share;

/** @type {(from: Vec, to: Vec, share: number) => Vec} */
export const mixPlaces = (from, to, share) => [
  mix(from[0], to[0], share),
  mix(from[1], to[1], share),
];

/** Starts and ends slowly. @param {number} time From 0 to 1. */
export const ease = (time) => (1 - Math.cos(Math.PI * clamp(time))) / 2;

/** The inverse of `ease`. @param {number} progress */
export const timeOf = (progress) => Math.acos(1 - 2 * clamp(progress)) / Math.PI;

/** @type {(a: Vec, b: Vec) => number} */
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** A text that is the same for an edge in either direction. @type {(a: Vec, b: Vec) => string} */
export const edgeKey = (a, b) =>
  a[0] < b[0] || (a[0] === b[0] && a[1] < b[1]) ? `${a} ${b}` : `${b} ${a}`;

/** @type {(piece: Vec[]) => string} */
export const pieceKey = (piece) =>
  piece.length === 2 ? edgeKey(piece[0], piece[1]) : piece.join(" ");

/** @type {(piece: Vec[]) => [Vec, Vec][]} */
export const edgesOf = (piece) => piece.slice(1).map((end, i) => [piece[i], end]);

/**
 * The keys of the edges that a shape draws. A heavy shape has too many to list.
 *
 * @param {Shape} shape
 */
export function edgeKeys({ heavy, pieces, kind }) {
  const straight = ["segment", "segments", "chain", "polygon"].includes(kind);
  return heavy || !straight ? [] : pieces.flatMap(edgesOf).map((edge) => edgeKey(...edge));
}

/**
 * The lowest and the highest corner of the box round some places.
 *
 * @type {(places: Vec[]) => [Vec, Vec]}
 */
export function boxOf(places) {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of places) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [bottom, top] = [Math.min(bottom, y), Math.max(top, y)];
  }
  return [
    [left, bottom],
    [right, top],
  ];
}

/** @type {(places: Vec[]) => Vec} */
export const centreOf = (places) => mixPlaces(...boxOf(places), 0.5);

/** @type {(piece: Vec[], centre: Vec, factor: number) => Vec[]} */
export const scaled = (piece, centre, factor) =>
  piece.map((place) => mixPlaces(centre, place, factor));

/**
 * The place on the segment from `start` to `end` that is nearest to `place`.
 *
 * @type {(place: Vec, start: Vec, end: Vec) => Vec}
 */
export function nearestOn([x, y], start, end) {
  const [dx, dy] = [end[0] - start[0], end[1] - start[1]];
  return mixPlaces(
    start,
    end,
    clamp(((x - start[0]) * dx + (y - start[1]) * dy) / (dx * dx + dy * dy) || 0),
  );
}

/** How far along a path each vertex is, from 0 to 1. @param {Vec[]} piece */
function sharesAlong(piece) {
  let length = 0;
  const lengths = piece.map((place, i) => (length += i ? distance(piece[i - 1], place) : 0));
  return lengths.map((along, i) => (length ? along / length : i / Math.max(piece.length - 1, 1)));
}

/** @type {(piece: Vec[], shares: number[], share: number) => Vec} */
function placeAlong(piece, shares, share) {
  const next = shares.findIndex((along) => along > share);
  if (next < 1) return piece[piece.length - 1];
  return mixPlaces(
    piece[next - 1],
    piece[next],
    (share - shares[next - 1]) / (shares[next] - shares[next - 1]),
  );
}

/**
 * The start of a path, up to a share of its length.
 *
 * @type {(piece: Vec[], share: number) => Vec[]}
 */
export function startOf(piece, share) {
  const shares = sharesAlong(piece);
  return [...piece.filter((_, i) => shares[i] <= share), placeAlong(piece, shares, share)];
}

/**
 * Pairs each vertex of either path with the place that is equally far along the other.
 *
 * @type {(from: Vec[], to: Vec[]) => [Vec, Vec][]}
 */
export function matchAlong(from, to) {
  const [ours, theirs] = [sharesAlong(from), sharesAlong(to)];
  const shares = [...new Set([...ours, ...theirs])].sort((a, b) => a - b);
  return shares.map((share) => [placeAlong(from, ours, share), placeAlong(to, theirs, share)]);
}

/** @type {(shape: Shape, pieces: Vec[][]) => Shape} */
export const withPieces = (shape, pieces) => ({ ...shape, pieces, heavy: false });

/** @type {(shape: Shape, opacity: number) => Shape} */
export const faded = (shape, opacity) => ({ ...shape, opacity: shape.opacity * opacity });

// In a cross-fade one of the two shapes is always at full strength, so what they share never dims.

/** @type {(shape: Shape, progress: number) => Shape} */
export const fadingIn = (shape, progress) => faded(shape, clamp(2 * progress));

/** @type {(shape: Shape, progress: number) => Shape} */
export const fadingOut = (shape, progress) => faded(shape, clamp(2 - 2 * progress));
