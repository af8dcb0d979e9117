// How one pair is laid beside another, so that the reader can compare their lengths.

import { clamp, distance, faded, mixPlaces, withPieces } from "./geometry.js";

/** @import { Change, Shape, Vec } from "./types" */

const GAP = 0.03; // stage units between the two
const SWINGING = 0.6; // of the progress. For the rest, the copy lies still

/**
 * A copy of a pair swings over to lie beside a rival, from one of its ends, and then fades. There is
 * nothing to show if either has no length.
 *
 * @type {(pair: Shape, rival: Shape) => Change | undefined}
 */
export function layBeside(pair, rival) {
  const [ends, rivalEnds] = [pair.pieces[0], rival.pieces[0]];
  const [length, rivalLength] = [ends, rivalEnds].map(([start, end = start]) =>
    distance(start, end),
  );
  if (!length || !rivalLength) return undefined;

  /**
   * Where the copy lies if it starts level with this end of the rival.
   *
   * @type {(ends: Vec[]) => Vec[]}
   */
  const placeFrom = ([start, end]) => {
    const gap = Math.min(GAP, rivalLength / 4) / rivalLength;
    const [dx, dy] = [(start[1] - end[1]) * gap, (end[0] - start[0]) * gap];
    return [start, mixPlaces(start, end, length / rivalLength)].map(([x, y]) => [x + dx, y + dy]);
  };
  /** @param {Vec[]} to */
  const travel = (to) => distance(ends[0], to[0]) + distance(ends[1], to[1]);
  const places = [rivalEnds, rivalEnds.toReversed()].map(placeFrom);
  const [nearest] = places
    .flatMap((to) => [to, to.toReversed()])
    .sort((a, b) => travel(a) - travel(b));

  const style = { ...pair.style, dot: 0, dash: [] };
  const copy = { ...pair, name: `${pair.name} copy`, item: undefined, style };
  return (progress) => {
    const piece = ends.map((end, i) => mixPlaces(end, nearest[i], clamp(progress / SWINGING)));
    const opacity = 0.7 * clamp(8 * progress) * clamp(25 * (1 - progress));
    return [faded(withPieces(copy, [piece]), opacity)];
  };
}
