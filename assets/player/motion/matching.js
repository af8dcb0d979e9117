// Decides which shape of one picture becomes which shape of the next.

import { pieceKey } from "./geometry.js";

/** @import { Shape } from "./types" */

/**
 * A shape follows the earlier shape of its own name. It also stays as it is if it looks exactly like
 * a shape whose name has gone, as when a proof draws the hull again.
 *
 * @param {Shape[]} before
 * @param {Shape[]} after
 */
export function matchShapes(before, after) {
  const unmatched = new Map(before.map((shape) => [shape.name, shape]));
  const names = new Set(after.map(({ name }) => name));
  /** @type {{ old: Shape, shape: Shape }[]} */
  const staying = [];
  /** @type {{ old?: Shape, shape: Shape }[]} */
  const changing = [];
  for (const shape of after) {
    const namesake = unmatched.get(shape.name);
    const nameless = [...unmatched.values()].filter(({ name }) => !names.has(name));
    const twin = [namesake, ...nameless].find((old) => old && looksSame(old, shape));
    unmatched.delete((twin ?? shape).name);
    if (twin) staying.push({ old: twin, shape });
    else changing.push({ old: namesake, shape });
  }
  return { staying, changing, leaving: [...unmatched.values()] };
}

/** @type {(a: Shape, b: Shape) => boolean} */
function looksSame(a, b) {
  if (a.item === b.item && a.item !== undefined) return true;
  if (a.heavy || b.heavy || a.style !== b.style || a.angle !== b.angle) return false;
  const [ours, theirs] = [a, b].map(({ pieces }) => pieces.map(pieceKey).join(";"));
  return ours === theirs;
}
