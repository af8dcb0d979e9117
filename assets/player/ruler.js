// The stage's scale: a bar of a round length.

import { write } from "./dom.js";
import { fourDigits } from "./guess.js";

const MOST_PIXELS = 90;

export function showRuler(node, film, camera) {
  const unit = film.radius / camera.scale; // of the points' own, in one pixel
  const power = Number(`1e${Math.floor(Math.log10(MOST_PIXELS * unit))}`);
  const length = [5, 2, 1].map((digit) => digit * power).find((round) => round <= MOST_PIXELS * unit);
  node.hidden = !(length > 0 && Number.isFinite(length));
  if (node.hidden) return;
  node.style.width = `${length / unit}px`;
  write(node, fourDigits(length));
}
