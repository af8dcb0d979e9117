// The groups of a loaded file, each with its answer. Everything in them is set as text, never as markup.

/**
 * @typedef {{ key: number | null, name: string, points: number, answer: string, note: string, open: boolean }} Row
 * `key` is what a click sends. It is null for a group that has no points to open.
 * @typedef {{ column: string, heading: string, rows: Row[], count: number }} Table
 * @typedef {{ groups: Partial<Table>, send_msg: (message: object) => void, on: (property: string, listener: () => void) => void }} Model
 */

/** The ways to order the rows. A click on the answers' heading goes on to the next. */
const ORDERS = [
  { ariaSort: "none", arrow: "↕", sign: 0 },
  { ariaSort: "descending", arrow: "↓", sign: -1 },
  { ariaSort: "ascending", arrow: "↑", sign: 1 },
];

/** @type {(tag: string, properties: object, ...children: (Node | string)[]) => HTMLElement} */
const make = (tag, properties, ...children) => {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
};

/** @type {(rows: Row[], sign: number) => Row[]} Groups without an answer go last. */
function sorted(rows, sign) {
  if (!sign) return rows;
  const value = (/** @type {Row} */ row) => parseFloat(row.answer.replace("inf", "Infinity"));
  const answered = rows.filter((row) => row.answer).sort((a, b) => sign * (value(a) - value(b)) || 0);
  return [...answered, ...rows.filter((row) => !row.answer)];
}

/** @param {{ model: Model }} component */
export function render({ model }) {
  const frame = make("div", { className: "sheet groups", role: "region", ariaLabel: "The groups" });
  const hint = make("p", { className: "note" });
  const box = make("div", { className: "group-list" }, frame, hint);
  let order = 0;

  /** @param {Row} group */
  const line = ({ key, name, points, answer, note, open }) => {
    const opener = make("button", { type: "button", id: `group${key}`, ariaPressed: String(open), disabled: key === null, title: name }, name);
    return make(
      "tr",
      { className: key === null ? "" : "flips", onclick: () => key === null || model.send_msg({ group: key }) },
      make("th", { scope: "row" }, opener),
      make("td", {}, points.toLocaleString("en")),
      make("td", answer ? {} : { title: `It ${note}.` }, answer || "too few"),
    );
  };

  const draw = () => {
    const { column = "", heading = "", rows = [], count = 0 } = model.groups;
    box.hidden = !rows.length;
    const { ariaSort, arrow, sign } = ORDERS[order];
    const sort = () => {
      order = (order + 1) % ORDERS.length;
      draw();
      frame.scrollTop = 0;
    };
    const headings = make(
      "tr",
      {},
      make("th", { scope: "col" }, column),
      make("th", { scope: "col" }, "Points"),
      make("th", { scope: "col", ariaSort }, make("button", { type: "button", id: "sort", title: "Sort", onclick: sort }, `${heading}\u00a0${arrow}`)),
    );
    const focused = frame.querySelector(":focus")?.id;
    frame.replaceChildren(make("table", {}, headings, ...sorted(rows, sign).map(line)));
    /** @type {HTMLElement | null} */ (frame.querySelector(`[id="${focused}"]`))?.focus();
    const [shown, all] = [rows.length, count].map((number) => number.toLocaleString("en"));
    const more = rows.length < count ? ` These are the first ${shown} of ${all}; the command “farpoint solve --each” answers for all.` : "";
    hint.textContent = `Click a group to open it, and again to go back to all.${more}`;
  };

  model.on("groups", draw);
  draw();
  return box;
}
