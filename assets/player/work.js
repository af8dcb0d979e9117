// The work so far: a chart of the method's cost at the end, and every kind of operation on request.
// The pairs measured, which lead the card, are in strip.js.

import { drawCostChart } from "./cost-chart.js";
import { commas, element, write } from "./dom.js";
import { totalOf } from "./finding.js";

export class Work {
  constructor(card) {
    this.card = card;
    this.find = (selector) => card.querySelector(selector);
    this.find("details").ontoggle = ({ target }) => {
      this.showKinds();
      if (target.open) target.scrollIntoView({ block: "nearest" });
    };
  }

  /** There is no `frame` while the question is on show. */
  show(film, frame, finished) {
    this.card.hidden = !film.work;
    this.card.classList.toggle("waiting", !frame);
    if (this.card.hidden) return;
    this.showCost(film.fault ? null : film.work.cost); // the cost of a wrong run says nothing
    this.find(".cost").classList.toggle("early", !finished);

    if (film === this.film && frame === this.frame) return;
    Object.assign(this, { film, frame });
    const counts = frame?.counts ?? {};
    const rough = totalOf(counts, film.work.estimated) ? "≈ " : "";
    const total = totalOf(counts);
    write(this.find("summary"), `All the work: ${rough}${commas(total)} operation${total === 1 ? "" : "s"}`);
    this.showKinds();
  }

  showCost(cost) {
    if (cost === this.cost) return;
    this.cost = cost;
    this.find(".cost").hidden = !cost;
    if (!cost) return;
    drawCostChart(this.find(".cost svg"), cost);
    write(this.find(".moral"), cost.sentence);
    write(this.find(".scope"), cost.scope);
  }

  showKinds() {
    if (!this.find("details").open) return;
    const { bruteForce, estimated, meanings } = this.film.work;
    const final = this.film.frames.at(-1).counts;
    const row = (kind) => {
      const count = `${estimated.includes(kind) ? "≈ " : ""}${commas(this.frame?.counts[kind] ?? 0)}`;
      return element("li", {}, element("b", {}, `${count} ${kind}`), meanings[kind] ? `: ${meanings[kind]}` : "");
    };
    this.find(".kinds").replaceChildren(...Object.keys(final).filter((kind) => final[kind]).map(row));
    const note = estimated.length ? " The sign ≈ marks an estimate." : "";
    write(this.find(".footnote"), `Measuring every pair takes ${commas(bruteForce)} operation${bruteForce === 1 ? "" : "s"}.${note}`);
  }
}
