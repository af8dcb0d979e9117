// How the names on the stage come, go and make way.

import { clamp, mixPlaces } from "./geometry.js";

/** @import { Label, Vec } from "./types" */

/**
 * @param {Label[]} before
 * @param {Label[]} after
 * @param {number} opening The progress of the first beat, in which old names go.
 * @param {(place: Vec) => number} arrival The progress of the first shape that comes to a place.
 * @returns {Label[]}
 */
export function moveLabels(before, after, opening, arrival) {
  const previous = new Map(before.map((label) => [label.key, label]));
  const labels = after.flatMap((label) => {
    const old = previous.get(label.key);
    previous.delete(label.key);
    if (old?.text === label.text && old.bold === label.bold) {
      return [
        {
          ...label,
          place: mixPlaces(old.place, label.place, opening),
          offset: mixPlaces(old.offset, label.offset, opening),
        },
      ];
    }
    const progress = label.bold ? arrival(label.place) : opening;
    const coming = { ...label, opacity: clamp(2 * progress - 1) };
    return old
      ? [{ ...old, opacity: clamp(2 - 2 * progress) * (old.bold ? 1 - opening : 1) }, coming]
      : [coming];
  });
  const going = [...previous.values()].map((old) => ({
    ...old,
    opacity: 1 - (old.bold ? opening : arrival(old.place)),
  }));
  return [...going, ...labels].filter(({ opacity }) => opacity > 0);
}
