// The order of the changes within a step. A beat is a stretch of time in which some things move
// together while the rest wait, so that a cause is seen before its effect.

import { clamp, ease, timeOf } from "./geometry.js";

/** @import { Shape } from "./types" */

/**
 * Returns a number by which the change of a shape is sorted, earliest first.
 *
 * Without a story's `order`, what the algorithm builds comes first, then what it is working on, and
 * then what it makes of that.
 *
 * @type {(shape: Shape, order: string[][]) => number}
 */
export function rankOf({ name, kind, style }, order) {
  if (order.length) return rankOfName(name, order);
  if (kind === "line" || kind === "note" || !style.front) return 0;
  return style.colour === "current" ? 1 : 2;
}

/**
 * The rank of effects: points fading, and lists changing. It follows every shape that has a rank.
 */
export const LAST = 99;

/** @type {(name: string, order: string[][]) => number} */
export function rankOfName(name, order) {
  const rank = order.findIndex((names) => names.includes(name));
  return rank < 0 ? LAST : rank;
}

/** The beats of one transition. A `share` is how much of the transition's time has passed. */
export class Beats {
  /** @param {[number, number][]} needs The rank of each change, and how long it needs, where 1 is usual. */
  constructor(needs) {
    /** @type {Map<number, { start: number, length: number }>} */
    this.beats = new Map();
    this.length = 0;
    for (const rank of new Set(needs.map(([each]) => each).sort((a, b) => a - b))) {
      const length = Math.max(...needs.filter(([each]) => each === rank).map(([, need]) => need));
      this.beats.set(rank, { start: this.length, length });
      this.length += length;
    }
    this.first = Math.min(...this.beats.keys());
    this.last = Math.max(...this.beats.keys());
  }

  /**
   * How far the beat of this rank has got, from 0 to 1 and eased.
   *
   * @type {(rank: number, share: number) => number}
   */
  progress(rank, share) {
    const { start, length } = this.beats.get(rank) ?? { start: 0, length: this.length || 1 };
    return ease(clamp((share * (this.length || 1) - start) / length));
  }

  /** The inverse of `progress`. @type {(rank: number, progress: number) => number} */
  shareWhen(rank, progress) {
    const beat = this.beats.get(rank);
    return beat ? (beat.start + beat.length * timeOf(progress)) / this.length : progress;
  }
}
