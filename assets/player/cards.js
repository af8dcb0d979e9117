// The cards beside the stage: tables, and sketches such as charts and trees.

import { commas, element, svgElement } from "./dom.js";

export const makeCard = (card) => (card.paths ? sketchCard(card) : tableCard(card));

function tableCard(card) {
  const more = card.hidden ? [element("span", { class: "more" }, `${commas(card.hidden)} more`)] : [];
  return element("section", { class: "card" }, element("h2", {}, card.title, ...more), makeTable(card));
}

/** A click on a row that names points zooms to them. Its first cell is a button, for the keyboard. */
export function makeTable({ columns, rows, points, bars, mark, role }) {
  const row = (cells, index) => {
    const zooms = points[index].length ? { "data-do": "zoomTo", "data-value": points[index] } : null;
    const content = (cell, column) => (zooms && !column ? element("button", { title: `Zoom to ${cell}` }, cell) : cell);
    const nodes = cells.map((cell, column) => element("td", {}, content(cell, column)));
    if (bars.length) {
      const bar = element("i", { style: `width: ${100 * bars[index]}%` });
      nodes.splice(-1, 0, element("td", {}, element("div", { class: "bar" }, bar)));
    }
    return element("tr", { "aria-current": index === mark ? "true" : null, ...zooms }, ...nodes);
  };
  const head = columns.map((name, index) => {
    const overBars = bars.length && index === columns.length - 1;
    return element("th", { scope: "col", colspan: overBars ? 2 : null }, name);
  });
  const lines = [...(head.length ? [element("tr", {}, ...head)] : []), ...rows.map(row)];
  return element("table", { style: `--role: var(--${role})` }, ...lines);
}

function sketchCard({ title, size, paths, texts }) {
  const drawn = paths.map(({ d, colour, width, fill }) =>
    svgElement("path", {
      d,
      stroke: `var(--${colour})`,
      "stroke-width": width,
      fill: `var(--${colour})`,
      "fill-opacity": fill,
    }),
  );
  const written = texts.map(([x, y, anchor, text]) =>
    svgElement("text", { x, y, "text-anchor": anchor }, text),
  );
  const attributes = { class: "sketch", viewBox: `0 0 ${size.join(" ")}`, role: "img", "aria-label": title };
  const picture = svgElement("svg", attributes, ...drawn, ...written);
  return element("section", { class: "card" }, element("h2", {}, title), picture);
}
