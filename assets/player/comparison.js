// Two players under one transport. The one that has done less work takes the next step.

import { commas, element, listenForClicks } from "./dom.js";
import { Film } from "./film.js";
import { listenForKeys } from "./keys.js";
import { Transport } from "./transport.js";

const SIDES = ["left", "right"];
const workOf = (frame) => (frame ? Object.values(frame.counts).reduce((a, b) => a + b) : Infinity);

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
    const { film: old, step } = this.transport;
    if (old?.frames.length) this.place = step === old.last ? Infinity : step;
    const race = Film.timeline(films.every(({ frames }) => frames.length) ? interleave(films) : []);
    this.transport.load(race, this.place ?? race.stepFor(this.players[0].cue ?? {}));
    this.mirror(this.active);
  }

  show() {
    const { step, film } = this.transport;
    const { steps } = film.frames[step] ?? {};
    const table = this.root.querySelector(".counts table");
    if (!steps) return table.replaceChildren();
    this.players.forEach(({ transport }, side) => {
      if (transport.step !== steps[side]) transport.go(steps[side], true);
    });
    this.players[0].sharing.showAddressSoon();

    const counts = (at) => this.players.map(({ film }, side) => film.frames.at(at[side]).counts);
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
    table.replaceChildren(...rows);
  }
}

/** Each frame of the race has a step for each side. On equal work they move together. */
function interleave(films) {
  const frames = [];
  let [steps, phase] = [[0, 0], "Both are working"];
  while (true) {
    const running = films.filter((film, side) => steps[side] < film.last);
    if (running.length === 1) phase = `${running[0].title} goes on alone`;
    frames.push({ steps, phase, batch: 1 });
    if (!running.length) return frames;
    const next = films.map((film, side) => workOf(film.frames[steps[side] + 1]));
    steps = steps.map((step, side) => step + (next[side] === Math.min(...next)));
  }
}
