// Two players under one transport. The one that has done less work takes the next step.

import { commas, element, listenForClicks, write } from "./dom.js";
import { Film } from "./film.js";
import { findingOf, totalOf } from "./finding.js";
import { listenForKeys } from "./keys.js";
import { Transport } from "./transport.js";

const SIDES = ["left", "right"];
const RULES = "Two algorithms race to answer, and the one that needs less work finishes first.";

export class Comparison {
  constructor(root) {
    this.root = root;
    this.players = [];
    this.transport = new Transport(root, () => this.show(), {
      onFrame: () => this.moveSides(),
      timeOf: (from, to) => Math.max(...this.players.map(({ transport }, side) => {
        const [start, end] = [from, to].map((step) => this.stepsAt(step)[side]);
        return start === end ? 0 : transport.timeOf(start, end);
      })),
    });
    const { actions } = this.transport;
    listenForClicks(root, actions);
    const keyed = { ...actions, forward: actions.next, backward: actions.previous, share: () => this.players[0].actions.share() };
    listenForKeys((name, value) => (keyed[name] ?? this.active.actions[name])(value));
  }

  join(player, surface) {
    this.players[SIDES.indexOf(player.mode)] = player;
    this.active = this.players[0] ?? player;
    for (const event of ["pointerdown", "wheel"]) {
      surface.addEventListener(event, () => (this.active = player), { passive: true });
    }
  }

  /** The other side looks at the same part of the plane as the one last touched. */
  mirror(from) {
    const to = this.players.find((player) => player && player !== from);
    if (from !== this.active || !to?.film) return;
    const view = [from.camera.key, from.camera.fitted, ...[from, to].map(({ film }) => [film.centre, film.radius])].join();
    if (this.view === (this.view = view)) return;
    const { centre, scale, fitted } = from.camera;
    Object.assign(to.camera, { centre, scale, fitted }).carry(from.film, to.film);
    to.paint();
  }

  load() {
    const films = SIDES.map((_, side) => this.players[side]?.film);
    if (!films.every(Boolean)) return;
    for (const player of this.players) player.makeRoom();
    const { film: old, step } = this.transport;
    if (old?.frames.length) this.place = step === old.last ? Infinity : step;
    const { cue = {} } = this.players[0];
    // A link that names a step, and does not say otherwise, numbers its steps as the first links did.
    if (cue !== this.cue) this.firstPace = Boolean(cue.step) && cue.work !== "all";
    const detail = cue === this.cue || !cue.number ? this.transport.detail : (cue.detail ?? "every");
    const running = films.every(({ frames }) => frames.length);
    const runs = running ? films.map(({ run }) => run).join() : this.runs;
    // A link says whether to wait at the start. After that, a newly chosen algorithm does.
    const waiting = cue.number === this.cue?.number ? this.transport.waiting || runs !== (this.runs ?? runs) : Boolean(cue.question);
    Object.assign(this, { cue, runs });
    const race = Film.timeline(running ? interleave(films, this.firstPace ? films[0].work.firstKinds : undefined) : []);
    this.transport.load(race, waiting ? 0 : (this.place ?? race.stepFor(cue)), { detail, waiting });
    this.mirror(this.active);
  }

  /** What the address needs beside the step. */
  get query() {
    return this.firstPace ? {} : { work: "all" };
  }

  /** The step of each side at a step of the race. */
  stepsAt(step) {
    const { film, detail } = this.transport;
    return step < 0 ? [-1, -1] : film.frames[step]?.[detail === "key" ? "keySteps" : "steps"];
  }

  /** The sides have no clocks of their own. They are held where the race is. */
  moveSides() {
    const { step, motion, detail } = this.transport;
    this.players.forEach(({ transport }, side) => {
      const [now, from, to] = [step, motion?.from ?? step, motion?.to ?? step].map((at) => this.stepsAt(at)[side]);
      if (transport.detail !== detail) transport.setDetail(detail);
      if (from < to) transport.hold(from, to, motion.share, now);
      else if (transport.step !== now || transport.motion || transport.waiting) transport.go(now, false);
    });
  }

  /** Before the race, each side shows only the points and its idea. */
  lineUpSides() {
    for (const { transport, film } of this.players) {
      if (!transport.waiting) transport.load(film, 0, { waiting: true });
    }
  }

  show() {
    const { step, film, motion, waiting } = this.transport;
    const table = this.root.querySelector(".counts table");
    const finding = this.root.querySelector(".finding");
    const films = this.players.map((player) => player.film);
    const steps = this.stepsAt(step);
    const found = Boolean(steps) && step === film.last && !motion && !waiting;
    write(finding, found ? findingOf(films) : `${films[0].opening?.picture.text ?? ""} ${RULES}`);
    this.root.host.toggleAttribute("data-opening", waiting);
    if (waiting) this.lineUpSides();
    if (!steps) return table.replaceChildren();
    if (!waiting) this.moveSides();
    this.players[0].sharing.showAddressSoon();

    const final = films.map(({ frames }) => frames.at(-1).counts);
    const kinds = [...new Set(final.flatMap(Object.keys))].filter((kind) => final.some((each) => each[kind]));
    const estimated = films.flatMap(({ work }) => work.estimated);
    const most = Math.max(...final.flatMap(Object.values));
    const rows = kinds.map((kind) => {
      const guessed = estimated.includes(kind);
      const cells = SIDES.flatMap((name, side) => {
        const now = waiting ? 0 : (films[side].frames[steps[side]].counts[kind] ?? 0);
        const width = (count = 0) => ({ style: `width: ${(100 * count) / most}%` });
        const bar = element("div", { class: `race ${name}` }, element("i", width(final[side][kind])), element("b", width(now)));
        const parts = [`${guessed && now ? "≈ " : ""}${commas(now)}`, bar].map((cell) => element("td", {}, cell));
        return side ? parts.toReversed() : parts;
      });
      return element("tr", {}, element("th", { scope: "row" }, guessed ? `${kind} (estimated)` : kind), ...cells);
    });
    table.replaceChildren(...rows);
  }
}

/**
 * Each frame of the race has a step for each side, and the last key step up to it. On equal work, of
 * these `kinds` or else of all, they move together.
 */
function interleave(films, kinds) {
  const frames = [];
  const workOf = (frame) => (frame ? totalOf(frame.counts, kinds) : Infinity);
  let [steps, keySteps, phase] = [[0, 0], [0, 0], "Both are working"];
  while (true) {
    const running = films.filter((film, side) => steps[side] < film.last);
    if (running.length === 1) phase = `${running[0].title} goes on alone`;
    const reached = keySteps.map((key, side) => (films[side].frames[steps[side]].key ? steps[side] : key));
    frames.push({ steps, keySteps: reached, key: !frames.length || `${reached}` !== `${keySteps}`, phase, batch: 1 });
    keySteps = reached;
    if (!running.length) return frames;
    const next = films.map((film, side) => workOf(film.frames[steps[side] + 1]));
    steps = steps.map((step, side) => step + (next[side] === Math.min(...next)));
  }
}
