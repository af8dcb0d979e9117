// The live checks, the first fault, and an exception's traceback. Only a checked answer is green.

import { commas, element, write } from "./dom.js";

export function showFaults(player, step) {
  const { checks = [], fault, frames, answer } = player.film;
  const find = (selector) => player.find(selector);
  const atEnd = step === frames.length - 1;
  const failed = Boolean(fault) && step >= fault.step;
  const crash = frames[step]?.crash;
  const ofAnswer = fault?.check === checks.at(-1);

  const standing = !fault ? (checks.length ? "right" : "unchecked") : ofAnswer ? "wrong" : "doubtful";
  player.root.host.dataset.answer = standing;
  write(find(".answer h2"), { wrong: "Wrong answer", doubtful: "Answer, after a failed check" }[standing] ?? "Answer");
  find(".agrees").textContent = checks.length && !failed && (atEnd || !ofAnswer) ? `✓ agrees with brute force${atEnd ? "" : " so far"}` : "";

  find(".fault").hidden = !failed;
  if (failed) {
    const invariant = !ofAnswer && checks.includes(fault.check);
    const heading = invariant ? "An invariant fails" : answer ? "The answer is wrong" : "The run gives no answer";
    find(".fault h2").textContent = `✗ ${heading}`;
    find(".fault .what").textContent = fault.detail || frames.at(-1).text;
    find(".fault .rule").textContent = invariant ? `The rule that it breaks: ${fault.check}` : "";
    const jump = Object.assign(find(".fault button"), { hidden: step === fault.step });
    Object.assign(jump, { textContent: `Go to step ${commas(fault.step + 1)}` }).dataset.value = fault.step;
    find(".fault .traceback").textContent = crash?.traceback.join("\n") ?? "";
    // Traced code has its variables at the raise in their usual card.
    const rows = Object.entries((!player.debugger.tracer.on && crash?.variables) || {}).map(([name, text]) =>
      element("tr", {}, element("th", { scope: "row" }, name), element("td", {}, text)),
    );
    const caption = rows.length ? [element("caption", {}, "Locals at the raise")] : [];
    find(".fault .at-raise").replaceChildren(...caption, ...rows);
  }

  // Checking stops at the first fault, and the last check is of the answer.
  const onInvariant = (check) => `${!failed ? "✓" : check === fault.check ? "✗" : ofAnswer ? "✓" : "○"} ${check}`;
  let onAnswer = atEnd ? `✓ ${checks.at(-1)}` : "○ The answer is checked at the last step.";
  if (failed) onAnswer = ofAnswer ? "✗ The answer is wrong." : "○ The answer is not checked.";
  const lines = checks.length ? [...checks.slice(0, -1).map(onInvariant), onAnswer] : player.film.work ? ["This input is too large to check against brute force."] : [];
  find(".checks").replaceChildren(...lines.map((line) => element("li", {}, line)));
}
