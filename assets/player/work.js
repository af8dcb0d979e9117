// The work so far: one line while the run goes on, and every kind of it on request, or at the end if there is room.

import { commas, element, write } from "./dom.js";
import { totalOf } from "./finding.js";

export class Work {
  constructor(card) {
    this.card = card;
    this.find = (selector) => card.querySelector(selector);
    this.wanted = null; // whether the reader has opened the list, or closed it
    this.find("summary").onclick = () => (this.wanted = !this.find("details").open);
  }

  show(film, frame, finished) {
    const { find } = this;
    this.card.hidden = !frame || !film.work;
    if (this.card.hidden) return;
    const { bruteForce, estimated, verdict } = film.work;
    const { counts } = frame;
    const rough = totalOf(counts, estimated) ? "≈ " : "";
    const total = totalOf(counts);
    write(find(".brute-force"), `brute force: ${commas(bruteForce)}`);
    write(find("summary"), `${rough}${commas(total)} operation${total === 1 ? "" : "s"}`);
    write(find(".standing"), verdict);
    find(".standing").hidden = !finished || !verdict;

    const final = film.frames.at(-1).counts;
    const kinds = Object.keys(final).filter((kind) => final[kind]);
    const count = (kind) => `${estimated.includes(kind) ? "≈ " : ""}${commas(counts[kind] ?? 0)}`;
    const note = estimated.length ? [element("li", {}, element("b", {}, "≈"), " is an estimate")] : [];
    if (frame !== this.frame) find(".kinds").replaceChildren(...kinds.map((kind) => element("li", {}, element("b", {}, count(kind)), ` ${kind}`)), ...note);
    this.frame = frame;
    if (film.isExcerpt) return; // finding out whether the list fits takes a layout, which can wait for the whole film
    find("details").open = this.wanted ?? finished;
    const tables = this.card.parentNode.querySelector(".scrolling");
    if (this.wanted === null && finished && tables.scrollHeight > tables.clientHeight + 1) find("details").open = false;
  }
}
