// Two players under one transport. The one that has done less work takes the next step.

import { commas, element, listenForClicks } from "./dom.js";
import { Film } from "./film.js";
import { listenForKeys } from "./keys.js";
import { Transport } from "./transport.js";

const SIDES = ["left", "right"];
const workOf = (frame) => Object.values(frame.work.counts).reduce((sum, count) => sum + count, 0);

export class Comparison {
  constructor(root) {
    this.root = root;
    this.players = [];
    this.transport = new Transport(root, () => this.show());
    const { actions } = this.transport;
    listenForClicks(root, actions);
    listenForKeys((name, value) => (actions[name] ?? this.active.actions[name])(value));
  }

  join(player, surface) {
    this.players[SIDES.indexOf(player.mode)] = player;
    this.active = this.players[0] ?? player;
    surface.addEventListener("pointerdown", () => (this.active = player));
  }

  load() {
    const films = SIDES.map((_, side) => this.players[side]?.film);
    if (!films.every(Boolean)) return;
    const [old, { step }] = [this.race, this.transport];
    const frames = films.every(({ frames }) => frames.length) ? interleave(films) : [];
    const race = Film.timeline(frames);
    if (frames.length) this.race = race;
    const start = !old ? race.stepFor(this.players[0].cue ?? {}) : step === old.last ? race.last : step;
    if (frames.length || !old) return this.transport.load(race, start);
    this.transport.pause();
  }

  show() {
    const { step, film } = this.transport;
    const { steps } = film.frames[step] ?? {};
    if (!steps || !this.players.every(({ film }, side) => film.frames[steps[side]])) return;
    this.players.forEach(({ transport }, side) => {
      if (transport.step !== steps[side]) transport.go(steps[side], true);
    });
    this.players[0].sharing.showAddressSoon();

    const counts = (at) => this.players.map(({ film }, side) => film.frames.at(at[side]).work.counts);
    const [now, final] = [counts(steps), counts([-1, -1])];
    const kinds = Object.keys(final[0]).filter((kind) => final.some((each) => each[kind]));
    const most = Math.max(...final.flatMap(Object.values));
    const rows = kinds.flatMap((kind) =>
      SIDES.map((name, side) => {
        const width = (count) => ({ style: `width: ${(100 * count) / most}%` });
        const bar = element("div", { class: `race ${name}` }, element("i", width(final[side][kind])), element("b", width(now[side][kind])));
        const heading = side ? [] : [element("th", { scope: "row", rowspan: 2 }, kind)];
        const cells = [side ? "▶" : "◀", bar, commas(now[side][kind])].map((cell) => element("td", {}, cell));
        return element("tr", {}, ...heading, ...cells);
      }),
    );
    this.root.querySelector(".counts table").replaceChildren(...rows);
  }
}

/** Each frame of the race has a step for each side. On equal work they move together. */
function interleave(films) {
  const frames = [];
  let steps = [0, 0];
  while (true) {
    const running = films.filter((film, side) => steps[side] < film.last);
    const waiting = frames.at(-1)?.running === 1 ? frames.at(-1).phase : `${running[0]?.title} goes on alone`;
    const phase = running.length === 2 ? "Both are working" : running.length ? waiting : frames.at(-1)?.phase ?? "Both are done";
    frames.push({ steps, phase, running: running.length, batch: 1 });
    if (!running.length) return frames;
    const next = films.map((film, side) => (steps[side] < film.last ? workOf(film.frames[steps[side] + 1]) : Infinity));
    steps = steps.map((step, side) => step + (next[side] === Math.min(...next)));
  }
}
