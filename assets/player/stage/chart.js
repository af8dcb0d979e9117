// Lays out a chart on a shelf: its axes, and a staircase or a curve of dots.
// Each stroke keeps its key while the chart grows, so only the newest strokes are seen to move.

import { edgesOf, mix } from "../motion/geometry.js";

/** @import { ChartShelf } from "../film-types" */
/** @import { Mark, Vec } from "../motion/types" */

/** @typedef {Omit<Mark, "shelf" | "opacity">} Part */

/**
 * Returns the parts of a chart, in the order in which to draw them.
 *
 * @param {ChartShelf} chart
 * @param {{ left: number, right: number, top: number, bottom: number }} area In pixels.
 * @param {number} type The size of the type. The strokes grow with it.
 * @returns {Part[]}
 */
export function chartMarks({ kind, places, mark, role, xLabel, xEnd, yEnd }, area, type) {
  const [left, right] = [area.left + 0.2 * type, area.right - 0.4 * type];
  const [top, bottom] = [area.top + 1.5 * type, area.bottom - 1.5 * type];
  /** @type {(place: Vec) => Vec} */
  const toPixels = ([x, y]) => [mix(left, right, x), mix(bottom, top, y)];
  /** @type {(key: string, colour: string, thickness: number, from: Vec, to?: Vec) => Part} */
  const stroke = (key, colour, thickness, from, to = from) => ({
    key,
    kind: "stroke",
    start: toPixels(from),
    end: toPixels(to),
    size: thickness * type,
    colour,
  });
  /** @type {(key: string, text: string, y: number, align: Mark["align"]) => Part} */
  const label = (key, text, y, align) => ({
    key,
    kind: "text",
    text,
    start: [area.left, y],
    end: [area.right, y],
    size: 0.92 * type,
    colour: "structure-ink",
    align,
  });

  const axes = [
    stroke("x axis", "structure", 0.08, [0, 0], [1, 0]),
    stroke("y axis", "structure", 0.08, [0, 0], [0, 1]),
    label("y end", yEnd, top - 0.8 * type, "left"),
    label("origin", "0", bottom + type, "left"),
    label("x end", `${xLabel} = ${xEnd}`, bottom + type, "right"),
  ];
  const stairs = () =>
    edgesOf(places).flatMap(([from, to], i) => [
      stroke(`tread ${i}`, "best", 0.2, from, [to[0], from[1]]),
      stroke(`riser ${i}`, "best", 0.2, [to[0], from[1]], to),
    ]);
  const curve = () => [
    ...edgesOf(places).map((ends, i) => stroke(`line ${i}`, "structure", 0.08, ...ends)),
    ...places.map((place, i) => stroke(`dot ${i}`, "candidate", 0.4, place)),
  ];
  const tip = places.slice(-1).map((place) => stroke("tip", "current", 0.5, place));
  // A mark may climb the stairs, but between two dots it would pass over values that never were.
  const markKey = kind === "stairs" ? "mark" : `mark ${mark}`;
  return [
    ...axes,
    ...(kind === "stairs" ? stairs() : curve()),
    ...tip.map((part) => ({ ...part, isTip: true })),
    ...(mark ? [stroke(markKey, role, 0.75, mark)] : []),
  ];
}
