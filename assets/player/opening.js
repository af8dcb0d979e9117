// The question first: the points alone, what is asked, the algorithm's idea, and the reader's guess.

import { judgeGuess } from "./guess.js";

export const GUESS = { colour: "point", alpha: 0.9, width: 1.6, dash: [10, 4, 2, 4], fill: 0, dot: 19, marker: "circle", hollow: true, front: true };

export class Opening {
  constructor(player) {
    this.player = player;
    this.guess = [];
  }

  get actions() {
    return {
      question: () => {
        const { transport, why, quiz, film } = this.player;
        why.close();
        quiz.load();
        if (this.on) transport.actions.first();
        else transport.load(film, 0, { waiting: true });
      },
      unfold: () => this.unfold(!this.player.root.host.hasAttribute("data-unfolded")),
    };
  }

  /** Shows or hides the controls that folding.css names. The parts of a comparison do so together. */
  unfold(on) {
    const { comparison } = this.player;
    for (const { root } of comparison ? [comparison, ...comparison.players] : [this.player]) {
      root.host.toggleAttribute("data-unfolded", on);
      root.querySelector("[data-do=unfold]")?.setAttribute("aria-expanded", on);
    }
  }

  get on() {
    return this.player.transport.waiting && Boolean(this.player.film.opening);
  }

  get guessing() {
    return this.on && !this.player.comparison && this.player.film.opening.guess !== null;
  }

  get complete() {
    const { opening, size } = this.player.film;
    return opening?.guess === "part" ? 0 < this.guess.length && this.guess.length < size : this.guess.length === 2;
  }

  /** A guess outlives a drag, but not another question, nor points that come or go. */
  load(film) {
    const subject = `${film.run} ${film.origin} ${film.size} ${film.split}`;
    if (subject !== this.subject) this.guess = [];
    this.subject = subject;
  }

  pick(point) {
    const { film } = this.player;
    const others = this.guess.filter((other) => other !== point);
    if (others.length < this.guess.length) this.guess = others;
    else this.guess = film.opening.guess === "part" ? [...others, point] : film.pairedWith(others, point);
  }

  /** What takes the place of the step, if anything does. */
  get view() {
    if (!this.on) return null;
    const { picture, idea, invitation } = this.player.film.opening;
    // A comparison asks the question once, for both sides.
    if (this.player.comparison) return { ...picture, mentions: [], text: idea || "Ready to start.", at: -1 };
    const text = invitation ? `${picture.text} To guess, ${invitation}.` : picture.text;
    return { ...picture, mentions: [], text: this.guess.length ? this.progress : text, at: -1 };
  }

  get progress() {
    const { film } = this.player;
    const names = this.guess.map((point) => film.name(point));
    if (film.opening.guess === "part") return `Your guess: one part is {${names.join(", ")}}. Click to add or drop a point, then press Play.`;
    if (this.complete) return `Your guess is ${names.join("–")}. Press Play, and the last step will tell.`;
    return `Point ${names[0]}, and which ${film.split === null ? "other" : "point of the other set"}?`;
  }

  /** The guess is on the stage while it is made, and beside the answer. */
  marks(step) {
    const { film } = this.player;
    const shown = this.on ? this.guess.length : this.complete && step === film.last && film.answer;
    if (!shown) return [];
    return [{ points: this.guess, style: film.opening.guess === "part" ? { ...GUESS, width: 0 } : GUESS, label: "your guess" }];
  }

  show(step) {
    const { player, on } = this;
    const { film } = player;
    player.root.host.toggleAttribute("data-opening", on);
    Object.assign(player.button("question"), { ariaPressed: on, disabled: !film.opening });
    player.find(".opening").hidden = !on;
    if (on) {
      const { idea } = film.opening;
      player.find(".opening .idea").hidden = !idea;
      player.find(".opening .idea h2").textContent = `The idea of ${film.title}`;
      player.find(".opening .idea p").textContent = idea;
      player.find(".opening [data-do=last]").hidden = !film.work;
    }
    const verdict = !on && this.complete && step === film.last && film.answer ? judgeGuess(film, this.guess) : "";
    Object.assign(player.find(".answer .guess"), { hidden: !verdict, textContent: verdict });
  }
}
