// The words round the stage: the sentence, legend, pseudocode, tables, work and answer.

import { makeCard, makeTable } from "./cards.js";
import { element, svgElement, write } from "./dom.js";
import { Mentions } from "./mentions.js";
import { Work } from "./work.js";

const SURELY_FITS = 90; // letters of a sentence
const SIZES = ["", "0.875em", "0.78em"];
const MARKERS = {
  circle: "M8 7a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
  square: "M8 3h8v8H8z",
  diamond: "M12 1l4.5 6L12 13 7.5 7z",
  x: "M8 3l8 8M16 3l-8 8",
};

export class Panels {
  constructor(root, onPointing) {
    this.find = (selector) => root.querySelector(selector);
    this.mentions = new Mentions(this.find(".words"), onPointing);
    this.work = new Work(this.find(".work"));
  }

  load(film) {
    this.film = film;
    this.tablesKey = null;
    write(this.find(".title b"), film.title);
    if (this.pseudocodeKey === (this.pseudocodeKey = `${film.pseudocode}`)) return;
    const lines = film.pseudocode.map(([label, text]) => {
      const breakpoint = element("button", { "data-do": "breakOnLine", "data-value": label }, text);
      return element("li", { "data-line": label }, breakpoint);
    });
    this.find(".pseudocode").replaceChildren(...lines);
  }

  /** A `view` takes the place of the step on the stage and in the sentence. */
  showSentence(step, { sentence, question, view, waiting }) {
    const { film, find } = this;
    const frame = waiting ? undefined : film.frames[step];
    const [lead, { text, mentions }] = [view?.lead ?? "", view ?? question ?? sentence];
    this.mentions.write(text, mentions);
    if (find(".lead").textContent.trim() !== lead) find(".lead").textContent = lead && `${lead} `;
    const looks = {
      done: frame && step === film.last && film.answer && !view,
      aside: lead,
      trouble: film.message || (view ?? frame)?.trouble,
    };
    for (const [name, on] of Object.entries(looks)) find(".sentence").classList.toggle(name, Boolean(on));
  }

  /** These follow the picture through the steps that it passes. The answer waits until it is at rest. */
  showState(step, { question, view, marks, waiting, moving }) {
    const { film, find } = this;
    const frame = waiting ? undefined : film.frames[step];
    const answer = frame && step === film.last && !moving ? film.answer : null;
    write(find(".title span"), answer ? `Answer: ${answer.value}` : (frame?.phase ?? ""));
    find(".title span").classList.toggle("done", Boolean(answer));

    for (const line of find(".pseudocode").children) {
      line.ariaCurrent = line.dataset.line === frame?.line ? "step" : null;
    }
    this.showAnswer(answer);
    this.showTables(step, answer);
    this.work.show(film, frame, Boolean(answer));
    this.showLegend(view ? film.legends[view.legend] : film.legendAt(step, question), marks);
  }

  /** The sentence's box keeps its size, so that nothing jumps. A long sentence is set smaller. */
  fitSentence() {
    const [box, words] = [this.find(".sentence"), this.find(".sentence p")];
    SIZES.some((size) => {
      words.style.fontSize = size;
      return words.textContent.length <= SURELY_FITS || box.scrollHeight <= box.clientHeight;
    });
  }

  showAnswer(answer) {
    if (answer === this.answer) return;
    this.answer = answer;
    this.find(".answer").hidden = !answer;
    this.find(".answer strong").textContent = answer?.value ?? "";
    this.find(".answer span").textContent = answer?.detail ?? "";
    this.find(".answer .pairs").replaceChildren(...(answer?.table ? [makeTable(answer.table)] : []));
  }

  showTables(step, answer) {
    // The answer lists its own pairs, so a table that has no others would only repeat it.
    const listed = new Set(answer?.table?.points.map((pair) => `${pair.toSorted()}`));
    const repeats = ({ points }) => listed.size && points?.every((pair) => listed.has(`${pair.toSorted()}`));
    const shelved = this.film.frames[step]?.shelves ?? {};
    const tables = this.film.itemsAt(step, { cards: true }).filter(({ name, card }) => !(name in shelved) && !repeats(card));
    const key = `${tables.map(({ id }) => id)}`;
    if (key === this.tablesKey) return;
    this.tablesKey = key;
    this.find(".tables").replaceChildren(...tables.map(({ card }) => makeCard(card)));
  }

  showLegend(legend, marks) {
    const entries = [
      ...legend.map(([label, style]) => [label, this.film.styles[style]]),
      ...marks.filter(({ label }) => label).map(({ label, style }) => [label, style]),
    ];
    const key = JSON.stringify(entries);
    if (key === this.legendKey) return;
    this.legendKey = key;
    this.find(".legend").replaceChildren(...entries.map(([label, style]) => element("li", {}, swatch(style), label)));
  }
}

function swatch({ colour, width, dash, alpha, fill, marker, hollow }) {
  const paint = `var(--${colour})`;
  const outline = fill ? "M3 2h18v10H3z" : width ? "M1 7h22" : MARKERS[marker];
  const solid = !fill && !width && marker !== "x" && !hollow;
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
