// Predict: playback stops before a decision, and asks the reader what it will be.

import { element } from "./dom.js";

const LETTERS = "ABCDEFGH";
const REACH = 26; // pixels

export class Quiz {
  constructor(player) {
    this.player = player;
    this.on = false;
    this.score = { right: 0, asked: 0 };
    this.asking = null; // the step that will settle the question on show
    this.verdict = null;
  }

  get actions() {
    return {
      predict: () => this.turn(!this.on),
      choose: (index) => this.answer(this.question?.choices[index]),
    };
  }

  get question() {
    return this.player.film.frames[this.asking]?.question ?? null;
  }

  load(on = this.on) {
    this.asking = this.verdict = null;
    this.answered = new Set();
    this.on = on;
    this.player.button("predict").hidden = !this.player.film.frames.some((frame) => frame.question);
  }

  turn(on) {
    const { film, transport } = this.player;
    Object.assign(this, { on, asking: null, score: { right: 0, asked: 0 }, answered: new Set() });
    // From the finished picture there is nothing left to predict.
    const next = film.frames.findIndex((frame, step) => frame.question && step > transport.step);
    const first = next < 0 ? film.frames.findIndex((frame) => frame.question) : next;
    if (on && first > 0) {
      transport.seek(first - 1, { smooth: false });
      this.ask(first);
    }
    this.player.paint();
  }

  /** Whether the way on to this step is held up by a question. Asked twice, it gives way. */
  ask(step) {
    const due = this.on && this.player.film.frames[step]?.question && !this.answered.has(step);
    this.asking = due && this.asking !== step ? step : null;
    return this.asking !== null;
  }

  /** A click on the stage answers with the nearest point or pair on offer. */
  answerAt(pixel) {
    const { camera, film } = this.player;
    const gap = ({ points }) =>
      points.length ? gapTo(pixel, ...points.map((p) => camera.toPixels(film.place(p)))) : Infinity;
    const nearest = this.question.choices.reduce((a, b) => (gap(b) < gap(a) ? b : a));
    if (gap(nearest) <= REACH) this.answer(nearest);
  }

  answer(choice) {
    if (!choice) return;
    const step = this.asking;
    const right = this.question.choices.filter((other) => other.right).map(({ text }) => text);
    const tie = right.length > 1 ? ", in a tie" : "";
    const text = choice.right ? `✓ Right${tie}.` : `✗ Not “${choice.text}” but “${right[0]}”.`;
    this.verdict = { step, text, right: choice.right };
    this.score = { right: this.score.right + choice.right, asked: this.score.asked + 1 };
    this.answered.add(step);
    this.asking = null;
    this.player.transport.seek(step);
  }

  /** Returns the question that is being asked at this step, if one is. */
  show(step) {
    const { player, score } = this;
    if (this.asking !== step + 1) this.asking = null;
    const { question } = this;
    const verdict = this.verdict?.step === step && !question ? this.verdict : null;
    player.button("predict").ariaPressed = this.on;
    player.find(".score").textContent = this.on && score.asked ? ` ${score.right}/${score.asked}` : "";
    player.find(".verdict").textContent = verdict ? `${verdict.text} ` : "";
    player.find(".verdict").classList.toggle("right", Boolean(verdict?.right));
    if (question !== this.shown) {
      this.shown = question;
      player.root.host.toggleAttribute("data-asking", Boolean(question));
      player.find(".choices").replaceChildren(...(question?.choices ?? []).map(choiceButton));
    }
    return question;
  }
}

function choiceButton({ text }, index) {
  const key = element("kbd", { "aria-hidden": "true" }, LETTERS[index]);
  const attributes = { "data-do": "choose", "data-value": index, "aria-keyshortcuts": LETTERS[index] };
  return element("button", attributes, key, text);
}

function gapTo([x, y], [ax, ay], [bx, by] = [ax, ay]) {
  const [dx, dy] = [bx - ax, by - ay];
  const share = Math.max(0, Math.min(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0, 1));
  return Math.hypot(x - ax - share * dx, y - ay - share * dy);
}
