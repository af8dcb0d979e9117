// A listing with its current line. In somebody's own code, a click on a line sets a breakpoint.

import { element } from "./dom.js";

const TOKENS = /("[^"]*"|#.*$|\b(?:def|class|return|yield|from|import|for|in|while|if|elif|else|and|or|not)\b)/;
const C_TOKENS = /("[^"]*"|\/\/.*$|\/\*.*?\*\/|^\s*#\s*\w+|\b(?:struct|class|return|for|while|do|if|else|break|continue|using|typedef|template|const|auto|fn|let|function)\b)/;

export class Listing {
  constructor(list) {
    this.list = list;
  }

  /** `source` is { text, plain }. `breaks` has the numbers of the lines to mark, if any can be. */
  show(source, number, breaks = null) {
    const { list } = this;
    if (source !== this.source) {
      this.source = source;
      const line = (text, at) =>
        element("li", breaks ? { "data-do": "breakOnSource", "data-value": at + 1 } : {}, ...(source.plain ? [text] : coloured(text, source.name)));
      list.replaceChildren(...source.text.split("\n").map(line));
    }
    for (const old of list.querySelectorAll("[aria-current], .break")) Object.assign(old, { ariaCurrent: null, className: "" });
    for (const at of breaks ?? []) list.children[at - 1]?.classList.add("break");
    const line = list.children[number - 1];
    if (!line) return;
    line.ariaCurrent = "step";
    // A listing that moved at every step would be hard to follow.
    const place = line.offsetTop - list.scrollTop;
    if (place < line.offsetHeight || place > list.clientHeight - 3 * line.offsetHeight) {
      list.scrollTop = line.offsetTop - list.clientHeight / 2;
    }
  }
}

function coloured(text, name) {
  const isPython = /\.(py|ipynb)$/.test(name);
  const kind = (token) => ({ '"': "string", [isPython ? "#" : "/"]: "comment" })[token[0]] ?? "keyword";
  return text.split(isPython ? TOKENS : C_TOKENS).map((part, i) => (i % 2 ? element("span", { class: kind(part) }, part) : part));
}
