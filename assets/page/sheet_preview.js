// The first rows of a file. Everything in them is set as text, never as markup.
const make = (tag, properties, ...children) => {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
};

export function render({ model }) {
  const frame = make("div", { className: "sheet", tabIndex: 0, role: "region", ariaLabel: "The first rows" });
  const hint = make("p", { className: "note" }, "Click x or y to take a column, and a row to leave it out or put it back.");
  const box = make("div", {}, frame, hint);

  const toggle = (id, text, ariaLabel, pressed, onclick) =>
    make("button", { type: "button", id, ariaLabel, ariaPressed: String(pressed), onclick }, text);

  const draw = () => {
    const { names, roles, rows } = model.sheet;
    box.hidden = !names;
    if (!names) return;
    const use = (column) => (column === roles.x || column === roles.y ? "axis" : column === roles.label ? "label" : "");
    const heading = (name, column) => {
      const buttons = ["x", "y"].map((role) =>
        toggle(`${role}${column}`, role, `Take ${name} as ${role}`, roles[role] === column, () => model.send_msg({ role, column })),
      );
      return make("th", { className: use(column), scope: "col" }, make("div", {}, name), ...buttons);
    };
    const line = ({ line, cells, why, key }, place) => {
      const number = key === null ? String(line) : toggle(`row${key}`, String(line), `Read row ${line}`, !why, null);
      const gap = place && line > rows[place - 1].line + 1;
      const row = make(
        "tr",
        { className: [why && "out", gap && "after-gap", key !== null && "flips"].filter(Boolean).join(" ") },
        make("th", { scope: "row" }, number),
        ...(key === null
          ? [make("td", { colSpan: names.length }, cells.join(" "))]
          : names.map((_, column) => make("td", { className: use(column) }, cells[column] ?? ""))),
      );
      if (why) row.title = `Left out: ${why}`;
      if (key !== null) row.onclick = () => model.send_msg({ row: key });
      return row;
    };

    const focused = frame.getRootNode().activeElement?.id;
    frame.replaceChildren(make("table", {}, make("tr", {}, make("td", {}), ...names.map(heading)), ...rows.map(line)));
    if (focused) frame.querySelector(`[id="${focused}"]`)?.focus();
    else requestAnimationFrame(showAxes);
  };

  const showAxes = () => {
    const last = [...frame.querySelectorAll("th.axis")].at(-1);
    frame.scrollLeft = last ? last.offsetLeft + last.offsetWidth - frame.clientWidth : 0;
  };

  model.on("sheet", draw);
  draw();
  return box;
}
