// The chart of work against the number of points: a method's curve, brute force's, and the run on show.
//
// Both axes are logarithmic. On ordinary axes the crossing would be lost in the corner.

import { commas, svgElement } from "./dom.js";

/** @typedef {import("./film-types").CostChart} CostChart */
/** @typedef {[number, number]} Spot A place in the SVG. */
/** @typedef {(value: number) => number} Scale */

const [WIDTH, HEIGHT] = [304, 122];
const PLOT = { left: 50, right: 230, top: 16, bottom: 107 };
const LINE = 11; // the height of a line of text

const inWords = new Intl.NumberFormat("en", { notation: "compact", compactDisplay: "long", maximumSignificantDigits: 2 });
const inDigits = new Intl.NumberFormat("en", { maximumSignificantDigits: 2 });

/**
 * Return a number to two digits, such as "160,000" or "50 million".
 * @param {number} number
 */
const roughly = (number) => (number < 1e6 ? inDigits : inWords).format(number);

/**
 * Draw the chart in `svg`, and give it a text alternative.
 * @param {SVGElement} svg
 * @param {CostChart} cost
 */
export function drawCostChart(svg, cost) {
  const { samples, run } = cost;
  const sizes = [run[0], ...samples.map(([n]) => n)];
  const isBeyond = run[0] > samples[samples.length - 1][0]; // then brute force's curve goes on to the run
  const bruteSamples = isBeyond ? [...samples, run] : samples;
  const amounts = [10, ...[run, ...samples].flatMap(([, work, pairs]) => [work, pairs])];
  const x = logScale(sizes, PLOT.left, PLOT.right);
  const y = logScale(amounts, PLOT.bottom, PLOT.top);
  const method = samples.map(([n, work]) => spot(x(n), y(work)));
  const brute = bruteSamples.map(([n, , pairs]) => spot(x(n), y(pairs)));
  const crossing = cost.crossing && spot(x(cost.crossing[0]), y(cost.crossing[1]));
  const mark = spot(x(run[0]), y(run[1]));
  const [bruteEnd, methodEnd] = [brute[brute.length - 1], method[method.length - 1]];
  const methodLabelY = Math.max(methodEnd[1] + 3, (isBeyond ? mark[1] : bruteEnd[1] + 0.5 * LINE) + 1.8 * LINE);

  svg.setAttribute("viewBox", `0 0 ${WIDTH} ${HEIGHT}`);
  svg.setAttribute("aria-label", describe(cost));
  svg.replaceChildren(
    ...axes(sizes, amounts, x, y),
    ...(crossing ? [savedArea(crossing, method, brute.slice(0, method.length))] : []),
    line("brute", brute),
    line("method", method),
    ...curveLabel("brute", "brute force", bruteEnd, bruteSamples[brute.length - 1][2]),
    ...curveLabel("method", "this method", spot(methodEnd[0], methodLabelY), isBeyond ? null : samples[method.length - 1][1]),
    ...(crossing ? crossingMark(crossing, cost.winsFrom ?? 0) : []),
    ...runMark(mark, brute, isBeyond),
  );
}

/** @param {CostChart} cost */
function describe({ samples, winsFrom, run }) {
  const at = (/** @type {number[]} */ [n, work, pairs]) =>
    `On ${commas(n)} points, this method does about ${roughly(work)} operations and brute force does about ${roughly(pairs)}.`;
  return [
    "A chart of operations against the number of points.",
    at(samples[0]),
    ...(winsFrom ? [`The curves cross at about ${commas(winsFrom)} points.`] : []),
    at(samples[samples.length - 1]),
    `This run did ${commas(run[1])} operations on ${commas(run[0])} points.`,
  ].join(" ");
}

/**
 * Return the function that spreads these values from `start` to `end`. It treats 0 as 1.
 * @param {number[]} values
 * @param {number} start
 * @param {number} end
 * @returns {Scale}
 */
function logScale(values, start, end) {
  const log = (/** @type {number} */ value) => Math.log10(Math.max(value, 1));
  const [low, high] = [log(Math.min(...values)), log(Math.max(...values))];
  return (value) => start + ((log(value) - low) / (high - low)) * (end - start);
}

/**
 * Return the powers of `base` that lie within the range of `values`.
 * @param {number} base
 * @param {number[]} values
 */
function powersWithin(base, values) {
  const powers = [];
  for (let power = base; power <= Math.max(...values); power *= base) powers.push(power);
  return powers.filter((power) => power >= Math.min(...values));
}

/**
 * @param {number[]} sizes
 * @param {number[]} amounts
 * @param {Scale} x
 * @param {Scale} y
 */
function axes(sizes, amounts, x, y) {
  const { left, right, top, bottom } = PLOT;
  const hasRoom = x(100) - x(10) > 46; // for a label at every power of ten
  return [
    line("leader", [[left, top], [left, bottom], [right, bottom]]),
    ...powersWithin(hasRoom ? 10 : 100, sizes).flatMap((n) => [
      line("leader", [[x(n), bottom], [x(n), bottom + 3]]),
      text("", [x(n), bottom + LINE + 1], roughly(n), "middle"),
    ]),
    ...powersWithin(Math.max(...amounts) < 1e8 ? 100 : 1000, amounts).flatMap((amount) => [
      line("grid", [[left, y(amount)], [right, y(amount)]]),
      text("", [left - 4, y(amount) + 3.5], roughly(amount), "end"),
    ]),
    text("name", [0, LINE - 2], "operations"),
    text("name", [right + 28, bottom + LINE + 1], "points"),
  ];
}

/**
 * Return the area between the curves, to the right of their crossing.
 * @param {Spot} crossing
 * @param {Spot[]} method
 * @param {Spot[]} brute
 */
function savedArea(crossing, method, brute) {
  const beyond = (/** @type {Spot[]} */ curve) => curve.filter(([x]) => x > crossing[0]);
  return line("saved", [crossing, ...beyond(brute), ...beyond(method).reverse()]);
}

/**
 * Return a curve's name and its last value, to the right of `place`.
 * @param {string} look
 * @param {string} name
 * @param {Spot} place
 * @param {number | null} value Null if the curves end at different sizes, so their values cannot be compared.
 */
function curveLabel(look, name, [x, y], value) {
  return [text(`${look} name`, [x + 6, y - 2], name), text(look, [x + 6, y - 2 + LINE], value === null ? "" : roughly(value))];
}

/**
 * @param {Spot} crossing
 * @param {number} n
 */
function crossingMark([x, y], n) {
  return [
    line("leader", [[x, y], [x, PLOT.bottom]]),
    svgElement("circle", { class: "crossing", cx: x, cy: y, r: 3 }),
    text("crossing", [x + 4, PLOT.bottom - 3], `equal at about ${commas(n)} points`),
  ];
}

/**
 * Return the diamond for the run on show, with a label that keeps clear of the curves.
 * @param {Spot} mark
 * @param {Spot[]} brute
 * @param {boolean} isBeyond Whether the run has more points than any that was measured.
 */
function runMark([x, y], brute, isBeyond) {
  const diamond = line("run", [[x - 4.5, y], [x, y - 4.5], [x + 4.5, y], [x, y + 4.5], [x - 4.5, y]]);
  const [, bruteY] = brute.find(([bruteX]) => bruteX >= x) ?? brute[brute.length - 1];
  const isWellBelow = y > bruteY + 1.5 * LINE && y < PLOT.bottom - 2.5 * LINE;
  if (isWellBelow && isBeyond) return [diamond, text("run", [x + 7, y + 3.5], "this run")];
  if (isWellBelow) return [diamond, text("run", [Math.min(x, PLOT.right - 36), y + LINE + 6], "this run")];
  const labelY = Math.max(Math.min(y, bruteY) - 2 * LINE, LINE);
  const labelX = Math.min(Math.max(x, PLOT.left + 22), PLOT.right - 16);
  return [line("leader", [[x, y], [x, labelY + 3]]), diamond, text("run", [labelX, labelY], "this run", "middle")];
}

/**
 * @param {number} x
 * @param {number} y
 * @returns {Spot}
 */
const spot = (x, y) => [x, y];

/**
 * @param {string} look The element's classes.
 * @param {Spot[]} spots
 */
const line = (look, spots) => svgElement("path", { class: look, d: `M${spots.join("L")}` });

/**
 * @param {string} look The element's classes.
 * @param {Spot} place
 * @param {string} words
 */
const text = (look, [x, y], words, anchor = "start") => svgElement("text", { class: look, x, y, "text-anchor": anchor }, words);
