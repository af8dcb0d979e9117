// Where the camera looks when it follows the action among thousands of points. A shot is the box
// that it keeps in view for a run of steps. Shots depend only on the film, so a step always has the
// same view, however the reader came to it.

import { boxOf, distance, ease, mix, mixPlaces } from "./geometry.js";

/** @import { Vec, View } from "./types" */
/** @typedef {[Vec, Vec]} Box The lowest and the highest corner. */

const WIDEST = 0.6; // stage units, of which all the points take 2: more than this is no close-up
const FEWEST_STEPS = 3;
const FILL = 0.6; // of the stage, for a shot
const MOST_GROWTH = 3; // times the size at which a shot began

/** @param {Box} box */
const extentOf = ([low, high]) => Math.max(high[0] - low[0], high[1] - low[1]);

/**
 * Returns a shot for each step, or null where the camera should show all the points.
 *
 * The camera does not dart in and out for single steps. It goes close only for a key step, or for
 * several steps in a row.
 *
 * @param {{ box: Box | null, key: boolean }[]} steps The box round the action of each step, if it has any.
 * @param {number} least The size below which a shot is not made any tighter.
 * @returns {(Box | null)[]}
 */
export function planShots(steps, least) {
  /** @type {(Box | null)[]} */
  const shots = [];
  while (shots.length < steps.length) {
    const start = shots.length;
    let [shot, end] = [steps[start].box, start + 1];
    const widest = shot ? Math.min(WIDEST, MOST_GROWTH * Math.max(extentOf(shot), least)) : 0;
    for (; shot && end < steps.length; end++) {
      const { box } = steps[end];
      const wider = box && boxOf([...shot, ...box]);
      if (!wider || extentOf(wider) > widest) break;
      shot = wider;
    }
    const isClose = shot && extentOf(shot) <= WIDEST;
    const isWorthIt =
      end - start >= FEWEST_STEPS || shots.at(-1) || steps.slice(start, end).some(({ key }) => key);
    shots.push(...Array(end - start).fill(isClose && isWorthIt ? shot : null));
  }
  return shots;
}

/**
 * Returns the view that shows a shot, in the same part of the stage in which `home` shows all the points.
 *
 * @type {(shot: Box | null, home: View, room: number, least: number) => View}
 */
export function viewOf(shot, home, room, least) {
  if (!shot || extentOf(shot) > WIDEST) return home;
  const scale = Math.max(home.scale, (FILL * room) / Math.max(extentOf(shot), least));
  const [x, y] = mixPlaces(...shot, 0.5);
  return { centre: [x + (home.centre[0] * home.scale) / scale, y], scale };
}

/**
 * The camera pulls back on a long way, so that the reader sees where it goes.
 *
 * @type {(from: View, to: View, share: number) => View}
 */
export function mixViews(from, to, share) {
  if (share >= 1) return to;
  const progress = ease(share);
  const [near, far] = [1 / from.scale, 1 / to.scale]; // stage units in a pixel
  const needed = distance(from.centre, to.centre) / 600;
  const pull = Math.max(0, needed - Math.max(near, far)) * Math.sin(Math.PI * progress);
  return {
    centre: mixPlaces(from.centre, to.centre, progress),
    scale: 1 / (mix(near, far, progress) + pull),
  };
}
