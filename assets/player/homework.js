// Homework: the reader's answers, the state of a stop's task, and the link that hands them in.

import { Sheet, subjectOf } from "./answers.js";
import { copyField } from "./clipboard.js";
import { Replay } from "./replay.js";

export class Homework {
  constructor(player) {
    this.player = player;
    this.replay = null;
    this.handedIn = player.comparison ? "" : location.hash;
    addEventListener("hashchange", () => !player.comparison && this.startReplay(location.hash));
  }

  get actions() {
    const { player } = this;
    const dialog = (selector) => player.find(`dialog${selector}`);
    return {
      handIn: () => this.handIn(),
      copyHandIn: () => this.copy(),
      startAgain: () => {
        this.sheet = new Sheet(this.sheet.subject);
        this.sheet.keep(this.key);
        player.quiz.load();
        dialog(".hand-in").close();
        player.paint();
      },
      replayPasted: () => {
        const link = player.find(".pasted").value;
        if (!link.includes("#")) return this.say("That link has no answers in it.");
        dialog(".hand-in").close();
        return this.startReplay(link);
      },
      marks: () => dialog(".marked").showModal(),
      review: (at) => {
        dialog(".marked").close();
        this.replay.go(Number(at));
      },
      reviewBy: (direction) => this.replay.go(this.replay.at + Number(direction)),
      endReplay: () => {
        dialog(".marked").close();
        this.endReplay();
        player.quiz.load();
        player.paint();
      },
    };
  }

  /** Where an answer is given now. Its points are null if they are too many for a link. */
  get place() {
    const { homework, link } = this.player.film;
    const points = homework?.own ? new URLSearchParams(link?.query).get("points") : "";
    return { stop: (homework?.stop ?? 1) - 1, points: points === "kept" ? null : points };
  }

  /** A film has come. A lesson has one sheet, and otherwise each run has its own. */
  load() {
    const { film, editor } = this.player;
    if (film === this.film) return;
    this.film = film;
    this.replay?.hear();
    if (!film.frames.length) return;
    const subject = subjectOf(film);
    const key = `farpoint-answers ${subject} ${film.homework ? "" : (film.link?.query ?? "")}`;
    if (key !== this.key) {
      Object.assign(this, { key, sheet: Sheet.kept(key, subject) });
      if (this.replay) this.endReplay();
    }
    if (this.handedIn) queueMicrotask(this.startReplay.bind(this, this.handedIn)); // once the player has the film
    else if (film.homework?.task?.done && !this.replay && !editor.drag?.place) this.noteTask();
    this.handedIn = "";
  }

  /** Only the points that last did the task are kept. */
  noteTask() {
    const { sheet, place } = this;
    if (place.points === null) return;
    sheet.stages = sheet.stages.filter(({ stop, answers }) => stop !== place.stop || answers.length);
    sheet.stage(place);
    sheet.keep(this.key);
  }

  /** Returns false if the question has had its answer already. */
  noteAnswer(step, words) {
    const { sheet, place } = this;
    if (this.replay || place.points === null) return true;
    const first = sheet.answer(sheet.stage(place), step, words);
    sheet.keep(this.key);
    return first;
  }

  /** Of the run on show. */
  get score() {
    const answers = (!this.replay && this.player.film.frames.length && this.sheet.find(this.place)?.answers) || [];
    const isRight = ([step, words]) => this.player.film.frames[step]?.question?.choices.some(({ text, right }) => right && text === words);
    return { right: answers.filter(isRight).length, asked: answers.length };
  }

  get address() {
    const { film, sharing } = this.player;
    if (!sharing) return location.href.split("#")[0];
    const query = film.homework ? new URLSearchParams({ view: "lessons", lesson: film.homework.lesson.name }) : film.link.query;
    return `${location.origin}${location.pathname}?${query}`;
  }

  handIn() {
    const { player, sheet } = this;
    const { film } = player;
    const answers = sheet.stages.flatMap((stage) => stage.answers).length;
    const tasks = sheet.stages.filter(({ stop, points }) => film.homework?.stops.find(({ number }) => number === stop + 1)?.task && points);
    const held = `${answers} answer${answers === 1 ? "" : "s"}${tasks.length ? ", and your points for the tasks" : ""}`;
    const fits = film.homework || !film.link || film.link.kept === null;
    player.find(".hand-in .holds").textContent = fits
      ? `${film.homework?.lesson.title ?? film.title}: this link holds ${held}. Whoever opens it sees them replayed and marked.`
      : "These points are too many for a link, so answers about them cannot be handed in.";
    player.find(".hand-in .own").hidden = !fits;
    player.find(".hand-in .offline").hidden = location.protocol !== "file:";
    player.find(".hand-in-link").value = this.address + sheet.fragment;
    this.say("");
    player.find(".hand-in").showModal();
    player.find(".hand-in-link").select();
  }

  say(text) {
    this.player.find(".hand-in [role=status]").textContent = text;
  }

  async copy() {
    this.say(await copyField(this.player.find(".hand-in-link")));
  }

  async startReplay(link) {
    const { player } = this;
    let [score, list] = ["", []];
    try {
      const sheet = Sheet.fromLink(link);
      if (!sheet) return;
      const replay = (this.replay = new Replay(player, sheet));
      player.paint();
      await replay.markAll();
      await replay.go(0);
      if (replay !== this.replay) return;
      [score, list] = [`${replay.score}.`, replay.list];
    } catch (error) {
      this.replay = null;
      score = error.message;
    }
    player.find(".marked .total").textContent = score;
    player.find(".marked .how").hidden = !this.replay;
    player.find(".marked .list").replaceChildren(...list);
    player.paint();
    if (!player.find(".marked").open) player.find(".marked").showModal();
  }

  endReplay() {
    this.replay = null;
    history.replaceState(null, "", location.href.split("#")[0]);
  }

  show() {
    const { player, replay } = this;
    const { homework } = player.film;
    const task = homework?.task;
    const state = player.find(".homework .task");
    const text = task ? this.taskState(task) : "";
    if (state.textContent !== text) state.textContent = text;
    state.classList.toggle("right", Boolean(task?.done));
    const set = homework || replay || player.quiz.on || this.sheet?.stages.length;
    player.root.host.toggleAttribute("data-homework", Boolean(set && !player.comparison));
    player.button("handIn").hidden = Boolean(replay) || !this.sheet || !player.film.frames.length;
    player.find(".replaying").hidden = !replay;
    if (!replay) return;
    const [back, list, on] = player.find(".replaying").children;
    list.textContent = replay.busy ? "Marking…" : `Replay ${replay.at + 1} of ${replay.marks.length} · Score`;
    list.disabled = replay.busy;
    back.disabled = replay.busy || replay.at < 1;
    on.disabled = replay.busy || replay.at + 1 >= replay.marks.length;
  }

  taskState({ done, note }) {
    const { live, film } = this.player;
    if (done) return this.place.points === null ? "✓ Task done, but with too many points to hand in." : "✓ Task done.";
    if (!live) return "The task needs the live page, where points can be moved.";
    return film.homework.own ? `Not yet. ${note}` : "";
  }
}
