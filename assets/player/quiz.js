// Predict: playback stops before a decision, and asks the reader what it will be.

import { element } from "./dom.js";
import { Homework } from "./homework.js";
import { distance, nearestOn } from "./motion/geometry.js";

const LETTERS = "ABCDEFGH";
const REACH = 26; // pixels
const WRONG_CHOICE = { colour: "rejected", alpha: 1, width: 3, dash: [2, 5], fill: 0, dot: 20, marker: "circle", hollow: true, front: true };
const RIGHT_CHOICE = { ...WRONG_CHOICE, colour: "best", dash: [], dot: 24 };
const NAMED_PAIR = { ...WRONG_CHOICE, colour: "current", dash: [] };

export class Quiz {
  constructor(player) {
    this.player = player;
    this.homework = new Homework(player);
    this.on = false;
    this.asking = null; // the step that will settle the question on show
    this.judged = null; // that question again, while an answer to it is being explained
    this.verdict = null;
  }

  get actions() {
    return {
      predict: () => this.turn(!this.on),
      choose: (index) => this.answer(this.question?.choices[index]),
      goOn: () => this.player.transport.seek(this.asking),
      ...this.homework.actions,
    };
  }

  get question() {
    return this.asking === null ? null : (this.judged ?? this.player.film.frames[this.asking]?.question ?? null);
  }

  /** A question on a reason may have a picture of its own. */
  get view() {
    const { question } = this;
    return question?.picture ? { ...question.picture, text: question.text, at: this.asking - 1 } : null;
  }

  get marks() {
    return this.question?.marks ?? [];
  }

  load(on = this.on) {
    this.asking = this.judged = this.verdict = null;
    this.answered = new Set();
    this.on = on;
    this.player.button("predict").hidden = !this.player.film.frames.some((frame) => frame.question);
    this.homework.load();
  }

  turn(on) {
    const { film, transport } = this.player;
    this.load(on);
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
    this.judged = null;
    return this.asking !== null;
  }

  /** A click on the stage answers with the nearest point or pair on offer. */
  answerAt(pixel) {
    const { camera, film } = this.player;
    const gap = ({ points }) =>
      points.length ? gapTo(pixel, ...points.map((p) => camera.toPixels(film.place(p)))) : Infinity;
    const [nearest] = this.question.choices.filter((choice) => gap(choice) <= REACH).sort((a, b) => gap(a) - gap(b));
    this.answer(nearest);
  }

  answer(choice) {
    if (!choice) return;
    const { asking: step, question } = this;
    const first = this.homework.noteAnswer(step, choice.text);
    const text = `${verdictOn(question, choice)}${first ? "" : " (Your first answer stands.)"}`;
    this.answered.add(step);
    if (!choice.right && choice.rebuttal) return this.explain(step, choice, text, choice.rebuttal);
    this.verdict = { step, text: `${text} The run goes on:`, right: choice.right }; // the step's sentence follows it
    this.asking = null;
    return this.player.transport.seek(step);
  }

  /** Shows an answer that was handed in. */
  review(step, index) {
    const { question } = this.player.film.frames[step];
    const choice = question.choices[index];
    const verdict = choice.right ? `✓ “${choice.text}” is right.` : verdictOn(question, choice);
    this.player.transport.seek(step - 1, { smooth: false });
    this.explain(step, choice, verdict, choice.rebuttal || question.text);
  }

  /** The question's picture stays, with the answer and the right one marked on it. */
  explain(step, choice, verdict, text) {
    const { question } = this.player.film.frames[step];
    const right = choice.right ? choice : question.choices.find((other) => other.right);
    const marks = [
      { points: choice.right ? [] : choice.points, style: WRONG_CHOICE, label: "the answer given" },
      { points: right?.points ?? [], style: RIGHT_CHOICE, label: "the right answer" },
      ...pairsOfRebuttal(choice, right),
    ];
    this.judged = { ...question, text, choices: [], marks: marks.filter(({ points }) => points.length).map(withoutNeedlessLine) };
    this.verdict = { step: step - 1, text: verdict, right: choice.right, explained: true };
    this.asking = step;
    this.player.paint();
  }

  /** Returns the question that is being asked at this step, if one is. */
  show(step) {
    const { player } = this;
    if (this.asking !== step + 1 || player.transport.waiting) this.asking = this.judged = null;
    const { question, judged } = this;
    const { score } = this.homework;
    const verdict = this.verdict?.step === step && (this.verdict.explained ? judged : !question) ? this.verdict : null;
    player.button("predict").ariaPressed = this.on;
    player.find(".score").textContent = this.on && score.asked ? ` ${score.right}/${score.asked}` : "";
    player.find(".verdict").textContent = verdict ? `${verdict.text} ` : "";
    player.find(".verdict").classList.toggle("right", Boolean(verdict?.right));
    if (question !== this.shown) {
      this.shown = question;
      player.root.host.toggleAttribute("data-asking", Boolean(question));
      const buttons = judged ? [element("button", { "data-do": "goOn" }, "Go on")] : (question?.choices ?? []).map(choiceButton);
      player.find(".choices").replaceChildren(...buttons);
    }
    this.homework.show();
    return question;
  }
}

/** The pairs that a rebuttal names, each in the look of the answer that it leads to. */
function pairsOfRebuttal(choice, right) {
  const leadsTo = (pair, answer) => answer?.points.length > 0 && answer.points.every((point) => pair.includes(point));
  return choice.pairs.flatMap((points) => {
    const [answer, style] = leadsTo(points, right) ? [right, RIGHT_CHOICE] : leadsTo(points, choice) ? [choice, WRONG_CHOICE] : [null, NAMED_PAIR];
    return answer?.points.length === 2 ? [] : [{ points, style: { ...style, dot: 0 } }];
  });
}

/** In the legend, a single point is a ring. */
const withoutNeedlessLine = (mark) => (mark.points.length > 1 ? mark : { ...mark, style: { ...mark.style, width: 0 } });

function verdictOn(question, choice) {
  const right = question.choices.filter((other) => other.right).map(({ text }) => text);
  return choice.right ? `✓ Right${right.length > 1 ? ", in a tie" : ""}.` : `✗ Not “${choice.text}” but “${right[0]}”.`;
}

function choiceButton({ text, note }, index) {
  const key = element("kbd", { "aria-hidden": "true" }, LETTERS[index]);
  const attributes = { "data-do": "choose", "data-value": index, "aria-keyshortcuts": LETTERS[index] };
  return element("button", attributes, key, text, ...(note ? [" ", element("small", {}, `(${note})`)] : []));
}

const gapTo = (pixel, start, end = start) => distance(pixel, nearestOn(pixel, start, end));
