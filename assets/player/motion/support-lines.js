// How an infinite line moves. A line that has all the points on one side, such as a caliper, keeps
// them there: it closes on them from outside, and rolls round them.

import { fadingIn, mix, mixPlaces } from "./geometry.js";

/** @import { Change, Shape, Still, Vec } from "./types" */

const OPENING = 0.35; // stage units: how far out a new line starts
const TOUCHING = 1e-6; // stage units

/**
 * How far a place is to the left of a line through the origin.
 *
 * @type {(place: Vec, angle: number) => number}
 */
export const leftOf = ([x, y], angle) => y * Math.cos(angle) - x * Math.sin(angle);

/** The angle from -π to π that has the same direction. @param {number} angle */
export const wrapped = (angle) => Math.atan2(Math.sin(angle), Math.cos(angle));

/**
 * Returns 1 if the points are to the left of the line, -1 if they are to its right, 0 if they are
 * all on it, and null if it runs between them.
 *
 * @type {(line: Shape, points: Vec[]) => number | null}
 */
export function sideOfPoints({ pieces: [[corner]], angle = 0 }, points) {
  const level = leftOf(corner, angle);
  const [left, right] = [1, -1].map((side) =>
    points.some((place) => side * (leftOf(place, angle) - level) > TOUCHING),
  );
  return left && right ? null : Number(left) - Number(right);
}

/**
 * The point on which a line rests, if it has all the points on this side.
 *
 * @type {(points: Vec[], angle: number, side: number) => Vec}
 */
export function restingPoint(points, angle, side) {
  return points.reduce((best, place) =>
    side * leftOf(place, angle) < side * leftOf(best, angle) ? place : best,
  );
}

/** @type {(line: Shape, pointsWith: Still["pointsWith"]) => Change} */
export function closeIn(line, pointsWith) {
  const {
    pieces: [[corner]],
    angle = 0,
  } = line;
  const reach = OPENING * (sideOfPoints(line, pointsWith(corner)) ?? 0);
  /** @type {Vec} */
  const outside = [corner[0] + reach * Math.sin(angle), corner[1] - reach * Math.cos(angle)];
  // The marker on its corner waits until the line is there.
  return (progress) => [
    fadingIn(
      { ...line, pieces: [[mixPlaces(outside, corner, progress)]], dotScale: progress ** 8 },
      progress,
    ),
  ];
}

/**
 * Returns the line's corner and angle at each moment of its turn.
 *
 * @type {(old: Shape, next: Shape, pointsWith: Still["pointsWith"]) => (progress: number) => Partial<Shape>}
 */
export function turn(old, next, pointsWith) {
  const [[[from]], [[to]]] = [old.pieces, next.pieces];
  const [start = 0, end = 0] = [old.angle, next.angle];
  const points = [...pointsWith(to), from, to];
  const [side, nextSide] = [sideOfPoints(old, points), sideOfPoints(next, points)];
  if (side === null || nextSide === null) {
    return (progress) => ({
      pieces: [[mixPlaces(from, to, progress)]],
      angle: mix(start, end, progress),
    });
  }
  // A line that has changed sides has turned by half a turn more than its angles show.
  const change = end - start + (side * nextSide < 0 ? Math.PI : 0);
  const sweep = Math.abs(change) <= Math.PI + TOUCHING ? change : wrapped(change);
  // Points that are all in line show no side at either end, but they do half-way.
  const inside =
    side || nextSide || sideOfPoints({ ...old, angle: start + sweep / 2 }, points) || 1;
  return (progress) => {
    const angle = start + sweep * progress;
    return { pieces: [[restingPoint(points, angle, inside)]], angle };
  };
}

/**
 * Returns the angle at which a line that rolls round the points passes through `hand`, or comes
 * closest to that. It is the first such angle on the way from `angle`, so the line never jumps.
 *
 * @type {(points: Vec[], angle: number, side: number, hand: Vec) => number}
 */
export function angleThrough(points, angle, side, hand) {
  /** @param {number} tried */
  const miss = (tried) =>
    Math.abs(leftOf(hand, tried) - leftOf(restingPoint(points, tried, side), tried));
  let best = angle;
  for (let stride = 0.02; stride > 1e-5; stride /= 2) {
    const way = miss(best + stride) < miss(best - stride) ? stride : -stride;
    while (miss(best + way) < miss(best)) best += way;
  }
  return best;
}
