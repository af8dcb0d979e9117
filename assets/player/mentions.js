// The words of a sentence that name something on the stage. They have its colour, and light it when
// the reader points at them or taps them.

import { element } from "./dom.js";

/** @import { Mention } from "./film-types" */

export class Mentions {
  /**
   * @param {HTMLElement} node Holds the words.
   * @param {() => void} onChange Called when something else is lit.
   */
  constructor(node, onChange) {
    this.node = node;
    /** @type {Mention[]} */
    this.mentions = [];
    /** The mention that is being pointed at. @type {Mention | null} */
    this.lit = null;
    this.key = "";

    /** @param {EventTarget | null} target */
    const light = (target) => {
      const words = target instanceof HTMLElement ? target.closest(".mention") : null;
      const all = [...node.querySelectorAll(".mention")];
      for (const each of all) each.classList.toggle("lit", each === words);
      const lit = words ? this.mentions[all.indexOf(words)] : null;
      if (lit === this.lit) return;
      this.lit = lit;
      onChange();
    };
    // A finger cannot hover, so its light stays on until the next touch.
    node.addEventListener(
      "pointerover",
      ({ target, pointerType }) => pointerType === "touch" || light(target),
    );
    node.addEventListener(
      "pointerleave",
      ({ pointerType }) => pointerType === "touch" || light(null),
    );
    addEventListener("pointerdown", (event) => {
      const [target] = event.composedPath();
      light(target instanceof Node && node.contains(target) ? target : null);
    });
  }

  /** @type {(text: string | undefined, mentions?: Mention[]) => void} */
  write(text = "", mentions = []) {
    const key = JSON.stringify([text, mentions]);
    if (key === this.key) return;
    Object.assign(this, { key, mentions, lit: null });
    const letters = [...text];
    let end = 0;
    const parts = mentions.flatMap(({ start, stop, colour }) => {
      const before = letters.slice(end, start).join("");
      end = stop;
      const style = `--named: var(--${colour}); --named-ink: var(--${colour}-ink)`;
      return [
        ...unbroken(before),
        element(
          "span",
          { class: "mention", style },
          ...unbroken(letters.slice(start, stop).join("")),
        ),
      ];
    });
    this.node.replaceChildren(...parts, ...unbroken(letters.slice(end).join("")));
  }
}

/** A pair such as 3–14 must not be split between two lines. @param {string} text */
const unbroken = (text) =>
  text
    .split(/(\w+–\w+)/)
    .map((part, i) => (i % 2 ? element("span", { class: "pair" }, part) : part));
