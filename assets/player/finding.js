// The sentence that ends a comparison.

import { commas } from "./dom.js";

const LEVEL = 1.1; // a smaller ratio of work is called a draw

export const totalOf = (counts, kinds = Object.keys(counts)) => kinds.reduce((sum, kind) => sum + (counts[kind] ?? 0), 0);

export function findingOf(films) {
  const failed = films.find(({ answer, fault }) => !answer || fault);
  if (failed) return `${failed.title} ${failed.answer ? "fails a check" : "does not finish"} on these points, so the counts settle nothing.`;

  const sides = films.map((film) => ({ film, total: totalOf(film.frames.at(-1).counts) }));
  const [less, more] = sides.toSorted((a, b) => a.total - b.total);
  const stated = ({ film, total }) => `${film.work.estimated.length ? "≈ " : ""}${commas(total)}`;
  const agree = films[0].answer.value === films[1].answer.value;
  const answers = agree ? "The answers agree." : "The answers differ.";
  if (!less.total) return `${answers} ${less.film.title} does no work that is counted.`;
  const ratio = more.total / less.total;
  const work =
    ratio < LEVEL
      ? `Both do much the same work here: ${sides.map(stated).join(" and ")} operations.`
      : `Here ${more.film.title} does ${ratio < 10 ? ratio.toFixed(1) : commas(Math.round(ratio))} times the work of ${less.film.title}: ${stated(more)} against ${stated(less)}.`;
  const { cost, bruteForce } = more.film.work;
  const winsLater = cost?.winsFrom > cost?.run[0] && more.total > bruteForce;
  const later = winsLater ? ` On the example's kind of points, ${more.film.title} beats brute force from about ${commas(cost.winsFrom)} points.` : "";
  return `${answers} ${work}${ratio < LEVEL ? "" : later}`;
}
