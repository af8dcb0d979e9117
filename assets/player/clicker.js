// A clicker has two keys, PageDown and PageUp. They step, and in a lesson they go on from stop to stop.

import { openStop } from "./stops.js";

export class Clicker {
  constructor(player) {
    this.player = player;
    this.span = { first: 0, last: Infinity };
  }

  get actions() {
    return {
      forward: () => this.forward(),
      backward: () => this.backward(),
      nextStop: () => this.turn(1),
      previousStop: () => this.turn(-1),
    };
  }

  get lesson() {
    return this.player.film.homework;
  }

  /**
   * A stop has opened. One on the question runs to the answer, one on a proof or a pair is a single
   * picture, and any other runs to the end of its phase.
   */
  begin() {
    const { film, transport, why, quiz } = this.player;
    const { step, waiting } = transport;
    const { start, length } = film.phaseAt(quiz.asking ?? step);
    this.span = { first: step, last: waiting ? film.last : why.view ? step : start + length - 1 };
  }

  forward() {
    const { film, transport, quiz, actions } = this.player;
    const spent = transport.step >= film.last || transport.neighbour(1) > this.span.last;
    if (spent && !transport.waiting && !quiz.question && this.has(1)) this.turn(1);
    else if (transport.waiting || transport.step < film.last) actions.next();
  }

  backward() {
    const { transport, actions } = this.player;
    const atStart = transport.step <= Math.max(this.span.first, transport.stops[0] ?? 0);
    if (atStart && this.has(-1)) this.turn(-1);
    else actions.previous();
  }

  has(by) {
    return this.lesson?.stops[this.lesson.stop + by] !== undefined;
  }

  /** It names the stop, so presses that come before the film does cannot skip one. */
  turn(by) {
    if (this.has(by)) openStop(this.player, this.lesson.stop + by);
  }

  show() {
    const { lesson, player } = this;
    const title = lesson ? `${lesson.stop + 1} of ${lesson.stops.length} · ${lesson.stops[lesson.stop].title}` : "";
    if (title === this.title) return;
    player.find(".stop-title").textContent = this.title = title;
    for (const [action, by] of [["previousStop", -1], ["nextStop", 1]]) {
      document.querySelector(`header [data-do=${action}]`)?.toggleAttribute("disabled", !this.has(by));
    }
  }
}
