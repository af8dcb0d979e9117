// The movement across several steps, such as from one key step to the next. It is a row of
// transitions that are hurried to fit in a fixed time, of which the last gets the most.

import { clamp } from "./geometry.js";
import { mixViews } from "./shots.js";

/** @import { Transition } from "./transition.js" */
/** @import { ToPixels } from "./types" */

/**
 * How long a transition takes if nothing hurries it: 450 ms for one beat.
 *
 * @param {Transition} transition
 */
const naturalTime = ({ beats }) => Math.min(270 + 180 * beats.length, 1000);

/**
 * Returns the steps through which a journey passes: all of them, or evenly spaced ones if they would
 * make more than `most` transitions. The last transition is always of a single step.
 *
 * @type {(from: number, to: number, most: number) => number[]}
 */
export function stepsBetween(from, to, most) {
  const hurried = Math.min(to - from, most) - 1;
  if (hurried < 1) return [from, to];
  return [
    ...Array.from(
      { length: hurried + 1 },
      (_, i) => from + Math.round((i * (to - 1 - from)) / hurried),
    ),
    to,
  ];
}

export class Journey {
  /**
   * @param {{ step: number, transition: Transition }[]} legs Each transition, with the step that it leads to.
   * @param {number} limit The most milliseconds that the journey may take.
   */
  constructor(legs, limit) {
    const natural = legs.map(({ transition }) => naturalTime(transition));
    const finale = Math.min(natural[legs.length - 1], limit * (legs.length > 4 ? 0.3 : 0.5));
    // A step in which much happens gives up less of its time than a step in which little does.
    const weights = legs.slice(0, -1).map(({ transition }) => transition.beats.length ** 2);
    const perWeight = (limit - finale) / weights.reduce((sum, weight) => sum + weight, 0);
    const times =
      legs.length > 1
        ? [...weights.map((weight, i) => Math.min(weight * perWeight, natural[i])), finale]
        : natural;
    this.milliseconds = 0;
    this.legs = legs.map((leg, i) => ({
      ...leg,
      start: (this.milliseconds += times[i]) - times[i],
      time: times[i],
    }));
  }

  /**
   * The leg that is under way when a share of the time has passed, and how far it has got.
   *
   * @param {number} share
   */
  legAt(share) {
    const now = clamp(share) * this.milliseconds;
    const leg = this.legs.findLast(({ start }) => start < now) ?? this.legs[0];
    return { ...leg, share: share >= 1 ? 1 : (now - leg.start) / leg.time };
  }

  /**
   * Where the camera looks, if it follows the action. It goes straight to its last view.
   *
   * @param {number} share
   */
  viewAt(share) {
    const [from, to] = [
      this.legs[0].transition.before.view,
      this.legs[this.legs.length - 1].transition.after.view,
    ];
    return from && to && mixViews(from, to, clamp(share * (this.legs.length > 1 ? 1 : 2)));
  }

  /** @type {(share: number, toPixels: ToPixels) => import("./types").Picture} */
  at(share, toPixels) {
    const leg = this.legAt(share);
    return leg.transition.at(leg.share, toPixels);
  }
}
