// Everything is built from nodes and text, never from markup, so users' words stay words.

function build(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== null && value !== undefined) node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}

export const element = (tag, attributes = {}, ...children) =>
  build(document.createElement(tag), attributes, children);

export const svgElement = (tag, attributes = {}, ...children) =>
  build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** Writing the same words again would still make the browser lay them out and paint them. */
export function write(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

export const commas = new Intl.NumberFormat("en").format;

/** A button names its action in `data-do`, and may give it an argument in `data-value`. */
export function listenForClicks(root, actions) {
  root.addEventListener("click", ({ target }) => {
    const { do: name, value } = target.closest("[data-do]")?.dataset ?? {};
    actions[name]?.(value);
  });
}
