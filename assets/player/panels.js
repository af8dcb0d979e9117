// The words round the stage: the sentence, legend, pseudocode, tables, work and answer.

import { makeCard } from "./cards.js";
import { element, svgElement } from "./dom.js";

const MARKERS = {
  circle: "M8 7a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
  square: "M8 3h8v8H8z",
  diamond: "M12 1l4.5 6L12 13 7.5 7z",
  x: "M8 3l8 8M16 3l-8 8",
};

export class Panels {
  constructor(root) {
    this.find = (selector) => root.querySelector(selector);
  }

  load(film) {
    this.film = film;
    this.tablesKey = this.legendKey = null;
    const lines = film.pseudocode.map(([label, text]) => {
      const breakpoint = element("button", { "data-do": "breakOnLine", "data-value": label }, text);
      return element("li", { "data-line": label }, breakpoint);
    });
    this.find(".pseudocode").replaceChildren(...lines);
    this.find(".title b").textContent = film.title;
  }

  show(step, gone, question) {
    const { film, find } = this;
    const frame = film.frames[step];
    const answer = step === film.last ? film.answer : null;

    const text = question?.text ?? frame?.text ?? film.message;
    if (find(".words").textContent !== text) find(".words").replaceChildren(...unbroken(text));
    find(".sentence").classList.toggle("done", Boolean(answer));
    find(".sentence").classList.toggle("trouble", Boolean(film.message || frame?.trouble));
    find(".title span").textContent = answer ? `Answer: ${answer.value}` : (frame?.phase ?? "");
    find(".title span").classList.toggle("done", Boolean(answer));

    for (const line of find(".pseudocode").children) {
      line.ariaCurrent = line.dataset.line === frame?.line ? "step" : null;
    }
    find(".work").hidden = !frame;
    if (frame) {
      find(".work .distances").textContent = frame.work;
      find(".work .brute-force").textContent = `brute force: ${film.work.bruteForce}`;
      find(".work .bar i").style.width = `${Math.min((100 * frame.counts.distances) / film.work.bruteForce, 100)}%`;
    }
    find(".answer").hidden = !answer;
    find(".answer strong").textContent = answer?.value ?? "";
    find(".answer span").textContent = answer?.detail ?? "";
    this.showTables(step);
    this.showLegend(step);
  }

  showTables(step) {
    const tables = this.film.itemsAt(step, { cards: true });
    const key = `${tables.map(({ id }) => id)}`;
    if (key === this.tablesKey) return;
    this.tablesKey = key;
    this.find(".tables").replaceChildren(...tables.map(({ card }) => makeCard(card)));
  }

  showLegend(step) {
    const { frames, still, legends, styles } = this.film;
    const entries = legends[(frames[step] ?? still).legend].map(([label, style]) => [label, styles[style]]);
    const key = JSON.stringify([...entries]);
    if (key === this.legendKey) return;
    this.legendKey = key;
    const items = [...entries].map(([label, style]) => element("li", {}, swatch(style), label));
    this.find(".legend").replaceChildren(...items);
  }
}

/** A pair such as 3–14 must not be split between two lines. */
const unbroken = (text) =>
  text.split(/(\w+–\w+)/).map((part, i) => (i % 2 ? element("span", { class: "pair" }, part) : part));

function swatch({ colour, width, dash, alpha, fill, marker }) {
  const paint = `var(--${colour})`;
  const outline = fill ? "M3 2h18v10H3z" : width ? "M1 7h22" : MARKERS[marker];
  const solid = !fill && !width && marker !== "x";
  const path = svgElement("path", {
    d: outline,
    fill: paint,
    "fill-opacity": solid ? 1 : 1.5 * fill,
    stroke: solid ? "none" : paint,
    "stroke-opacity": alpha,
    "stroke-width": fill || width ? width : 2,
    "stroke-dasharray": width ? dash.map((length) => length * 0.7).join(" ") || null : null,
  });
  return svgElement("svg", { viewBox: "0 0 24 14", "aria-hidden": "true" }, path);
}
