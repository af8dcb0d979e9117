// Handed-in answers are marked afresh: each stage is run again, and its film says what is right.

import { subjectOf } from "./answers.js";
import { element } from "./dom.js";
import { openStop, pathOf } from "./stops.js";

export class Replay {
  constructor(player, sheet) {
    Object.assign(this, { player, sheet, marks: [], at: -1, busy: true });
    const { homework, frames } = player.film;
    // No task can be done in an exported page, so none is held against the student there.
    this.stops = homework?.stops.map((stop) => ({ ...stop, task: player.live ? stop.task : null }));
    this.questions = frames.filter((frame) => frame.question).length;
    if (sheet.subject !== subjectOf(player.film)) {
      throw new Error(`These answers are not to this ${homework ? "lesson" : "run"}.`);
    }
    if (!sheet.stages.every((stage) => (homework ? this.stopOf(stage) : !stage.stop && !stage.points))) {
      throw new Error("These answers name a stop that is not here. The lesson may have changed.");
    }
  }

  stopOf(stage) {
    return this.stops?.find(({ number }) => number === stage.stop + 1);
  }

  /** Work at a stop that has been replaced counts towards its replacement. */
  countsFor(stage) {
    const { number, replacedBy } = this.stopOf(stage);
    return replacedBy ?? number;
  }

  /** A mark is { stage, step, words, choice, right, text } for an answer, and { stage, right, text } for a task. */
  async markAll() {
    const order = (stage) => this.stops?.findIndex(({ number }) => number === this.countsFor(stage)) ?? 0;
    for (const stage of this.sheet.stages.toSorted((a, b) => order(a) - order(b))) {
      const film = await this.open(stage);
      const readable = !stage.points || film.homework.own;
      for (const [step, words] of stage.answers.toSorted(([a], [b]) => a - b)) {
        const question = readable ? film.frames[step]?.question : null;
        const choice = question?.choices.findIndex(({ text }) => text === words) ?? -1;
        const text = choice < 0 ? "No such question is asked here." : question.text;
        this.marks.push({ stage, step, words, choice, text, right: choice >= 0 && question.choices[choice].right });
      }
      const task = this.stopOf(stage)?.task;
      if (task && !this.marks.some((mark) => mark.task && mark.right && this.countsFor(mark.stage) === this.countsFor(stage))) {
        const { done, note } = film.homework.task;
        if (done || !stage.answers.length) this.marks.push({ stage, task: true, right: done, text: `${task} ${note}` });
      }
    }
    this.busy = false;
  }

  async open(stage) {
    const { player } = this;
    if (!this.stops) return player.film;
    return new Promise((done) => {
      const awaited = { stop: stage.stop + 1, done, command: Infinity };
      this.awaited = awaited;
      awaited.command = openStop(player, awaited.stop, stage.points);
      this.opened = stage;
    });
  }

  /** A film has come. Many points are first sent by themselves, and those are not waited for. */
  hear() {
    const { film, live } = this.player;
    const { awaited } = this;
    if (!awaited) this.opened = null; // the marker has gone their own way
    if (!awaited || film.homework?.stop !== awaited.stop || (live && live.commands < awaited.command)) return;
    if (!film.frames.length && !film.message) return;
    this.awaited = null;
    awaited.done(film);
  }

  async go(at) {
    const { player } = this;
    const mark = this.marks[at];
    if (!mark || this.awaited) return;
    this.at = at;
    if (this.opened !== mark.stage) await this.open(mark.stage);
    player.quiz.on = false;
    if (mark.choice >= 0) player.quiz.review(mark.step, mark.choice);
    else player.transport.seek(player.transport.last);
  }

  get score() {
    const count = (task) => this.marks.filter((mark) => Boolean(mark.task) === task && mark.right).length;
    const answered = this.marks.filter((mark) => !mark.task).length;
    const tasks = this.stops && pathOf(this).filter(({ task }) => task).length;
    const answers = `${count(false)} of ${answered} answer${answered === 1 ? "" : "s"} right`;
    if (!this.stops) return `${answers}; the run asks ${this.questions}`;
    return tasks ? `${answers}; ${count(true)} of ${tasks} task${tasks === 1 ? "" : "s"} done` : answers;
  }

  /** The marks as a list. A lesson's has every stop, so that what was left out can be seen. */
  get list() {
    const row = (mark) => {
      const said = mark.task ? "Task" : `Answered “${mark.words}”${mark.stage.points ? ", on their own points" : ""}`;
      const sign = element("b", { class: mark.right ? "right" : "wrong" }, `${mark.right ? "✓" : "✗"} ${said}.`);
      return element("li", {}, element("button", { "data-do": "review", "data-value": this.marks.indexOf(mark) }, sign, ` ${mark.text}`));
    };
    if (!this.stops) return this.marks.map(row);
    return pathOf(this).map(({ number, title, task }, place) => {
      const own = this.marks.filter(({ stage }) => this.countsFor(stage) === number);
      const undone = task && !own.some((mark) => mark.task) ? [element("li", {}, element("b", { class: "wrong" }, "✗ Task not done."), ` ${task}`)] : [];
      const rows = [...own.map(row), ...undone];
      return element("li", { class: rows.length ? null : "blank" }, `${place + 1}. ${title}`, ...(rows.length ? [element("ul", {}, ...rows)] : []));
    });
  }
}
