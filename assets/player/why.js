// Why? draws a key step's proof. Why not this pair? draws the algorithm's reason for passing a pair over.

import { Clock, prefersStills } from "./clock.js";
import { commas } from "./dom.js";
import { NEVER } from "./film.js";

const PICKED = { colour: "current", alpha: 1, width: 2.6, dash: [], fill: 0, dot: 13, marker: "circle", front: true };

export class Why {
  constructor(player) {
    this.player = player;
    this.clock = new Clock();
    this.close();
  }

  get actions() {
    const { player } = this;
    return {
      why: () => this.open({ proving: !this.proving && Boolean(this.proof) }),
      whyNot: () => {
        const { selected } = player.editor;
        this.open({ picks: this.picks ? null : selected.size === 2 ? [...selected] : [] });
      },
    };
  }

  close() {
    this.proving = false;
    this.picks = null; // the points picked so far, while a pair is being asked about
    this.trouble = "";
    this.settle();
  }

  /** The picture draws itself, in the order of its argument. */
  build() {
    const { player, view } = this;
    this.settle();
    if (!view?.items.length || prefersStills()) return;
    const time = player.stage.planner.building(player.transport.step, view).milliseconds / player.transport.speed;
    const builds = this.clock.run(time, (share) => {
      this.built = share;
      if (share < 1) player.paintStage();
      else player.paint();
    });
    this.built = builds ? 0 : 1;
  }

  settle() {
    this.clock.stop();
    this.built = 1;
  }

  open(state) {
    const { transport, editor, film } = this.player;
    this.close();
    Object.assign(this, state);
    if (this.picks) this.picks = this.picks.reduce((picks, point) => film.pairedWith(picks, point), []);
    transport.settle();
    transport.pause();
    this.build();
    editor.select([]);
    this.fetch();
  }

  get proof() {
    const { film, transport } = this.player;
    return transport.waiting ? undefined : film.frames[transport.step]?.proof;
  }

  get pair() {
    return this.picks?.length === 2 ? this.picks.toSorted((a, b) => a - b) : null;
  }

  /** What the address has to say. */
  get query() {
    if (this.pair) return { why: this.pair.map((point) => this.player.film.name(point)).join() };
    return this.proving ? { proof: 1 } : {};
  }

  /** A proof or a pair outlives a drag, but not another run, nor points that come or go. */
  load(film, cue) {
    const subject = `${film.run} ${film.origin} ${film.size} ${film.split}`;
    if (cue || subject !== this.subject) this.close();
    this.subject = subject;
    if (cue?.proof) this.proving = true;
    if (cue?.why && film.asked) Object.assign(this, { picks: film.asked.pair ?? [], trouble: film.asked.trouble });
  }

  /** A reason that had to be fetched builds itself when it comes, but not again after each edit. */
  buildIfAwaited() {
    if (this.awaited) this.build();
    this.awaited = false;
  }

  pick(point) {
    const { film } = this.player;
    if (this.picks?.length === 1 && this.picks[0] === point) this.trouble = `That is point ${film.name(point)} twice. A pair needs two different points.`;
    else this.open({ picks: film.pairedWith(this.pair ? [] : (this.picks ?? []), point) });
  }

  /** The server keeps the pair, and explains it in each film from now on. */
  fetch() {
    const { film, live, editor, sharing } = this.player;
    if (!this.pair || !film.strip || !film.answer || film.whyNot?.[this.pair] || !live || sharing.lost) return;
    this.awaited = true;
    editor.send({ action: "why", pair: this.query.why });
  }

  /** What takes the place of the step, if anything does. */
  get view() {
    const { film, transport } = this.player;
    if (this.proving && this.proof) return { ...this.proof, lead: "Why?", at: transport.step };
    if (!this.picks || !film.opening) return null;
    const bare = { ...film.opening.picture, mentions: [], lead: "Why not this pair?", at: -1 };
    if (!film.strip) return { ...bare, text: film.noStrip, trouble: true };
    if (this.trouble) return { ...bare, text: this.trouble, trouble: true };
    if (!this.pair) return { ...bare, text: this.invitation };

    const name = this.pair.map((point) => film.name(point)).join("–");
    const step = film.strip.measuredAt[film.placeInStrip(this.pair)];
    const lead = step === NEVER ? `${name} was never measured.` : `${name} was measured at step ${commas(step + 1)}.`;
    return { ...bare, text: this.noReason, ...film.whyNot?.[this.pair], lead, jump: step === NEVER ? null : step };
  }

  get invitation() {
    const { film } = this.player;
    if (this.picks.length) return `Point ${film.name(this.picks[0])}, and which ${film.split === null ? "other" : "point of the other set"}?`;
    return `Click ${film.split === null ? "any two points" : "a point of each set"}, to see whether this run measured their distance, and if not, why it did not need to.`;
  }

  get noReason() {
    const { film, sharing } = this.player;
    if (!film.answer) return "The run did not finish, so it has no reason to give.";
    return film.noWhyNot ?? (!sharing ? "" : sharing.lost ? "The reason needs the connection, which is lost." : "…");
  }

  marks() {
    const { film } = this.player;
    return this.picks?.length && film.strip && !film.whyNot?.[this.pair] ? [{ points: this.picks, style: PICKED }] : [];
  }

  show(view, asking) {
    const { player } = this;
    Object.assign(player.button("why"), { hidden: !this.proof || asking || Boolean(this.picks), ariaPressed: this.proving });
    Object.assign(player.button("whyNot"), { hidden: !player.film.work || asking, ariaPressed: Boolean(this.picks) });
    const step = view?.jump ?? null;
    const jump = Object.assign(player.find(".reasons [data-do=jump]"), { hidden: step === null });
    if (step === null) return;
    jump.textContent = `Go to step ${commas(step + 1)}`;
    jump.dataset.value = step;
  }
}
