// How a guess stands against the run's answer. It is worked out here, so that a file can do it too.

const TIE = 1e-9;

export function judgeGuess(film, guess) {
  const { lengths, table, pairs } = film.answer;
  const split = film.opening.guess === "part";
  const name = split ? "Your split" : `Your guess, ${guess.map((point) => film.name(point)).join("–")},`;
  const rank = split ? -1 : pairs.findIndex((pair) => guess.every((point) => pair.includes(point)));
  if (rank >= 0) return `✓ ${name} is ${table ? `number ${rank + 1} in ` : ""}the answer.`;
  if (!lengths) return "";

  const rest = Array.from({ length: split ? film.size : 0 }, (_, point) => point).filter((point) => !guess.includes(point));
  const length = diameterOf(film, guess) + diameterOf(film, rest);
  const stated = `${name} ${split ? "sums to" : "measures"} ${fourDigits(length * film.radius)}`;
  const bound = Math.max(lengths[0], Math.min(length, lengths[1]));
  if (Math.abs(length - bound) <= TIE * bound) return `✓ ${stated}: as good as the answer, to the digits shown.`;
  const percent = (100 * Math.abs(length - bound)) / bound;
  const by = !bound ? "" : percent < 0.1 ? "a hair " : percent > 999 ? "far " : `${+percent.toPrecision(percent < 100 ? 2 : 3)}% `;
  const way = split ? ["less", "more"] : ["shorter", "longer"];
  return `${stated}: ${by}${way[Number(length > bound)]} than ${table ? "the nearest pair in " : ""}the answer.`;
}

const FOUR_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });

export function fourDigits(number) {
  const rounded = +number.toPrecision(4);
  if (!Number.isFinite(number)) return "∞";
  return rounded && (rounded < 1e-4 || rounded >= 1e12) ? rounded.toExponential() : FOUR_DIGITS.format(rounded);
}

function diameterOf(film, points) {
  let longest = 0;
  for (const a of points) for (const b of points) if (a < b) longest = Math.max(longest, film.distance(a, b));
  return longest;
}
