// The cards beside the stage: tables, and sketches such as charts and trees.

import { commas, element, svgElement } from "./dom.js";

export const makeCard = (card) => (card.paths ? sketchCard(card) : tableCard(card));

function tableCard({ title, columns, rows, bars, mark, role, hidden }) {
  const row = (cells, index) => {
    const nodes = cells.map((cell) => element("td", {}, cell));
    if (bars.length) {
      const bar = element("i", { style: `width: ${100 * bars[index]}%` });
      nodes.splice(-1, 0, element("td", {}, element("div", { class: "bar" }, bar)));
    }
    return element("tr", { "aria-current": index === mark ? "true" : null }, ...nodes);
  };
  const head = columns.map((name, index) => {
    const overBars = bars.length && index === columns.length - 1;
    return element("th", { scope: "col", colspan: overBars ? 2 : null }, name);
  });
  const more = hidden ? [element("span", { class: "more" }, `${commas(hidden)} more`)] : [];
  const lines = [...(head.length ? [element("tr", {}, ...head)] : []), ...rows.map(row)];
  return element(
    "section",
    { class: "card", style: `--role: var(--${role})` },
    element("h2", {}, title, ...more),
    element("table", {}, ...lines),
  );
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
