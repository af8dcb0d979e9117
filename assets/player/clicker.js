// A clicker has two keys, PageDown and PageUp. They step, and in a lesson they go on from stop to stop.

import { openStop, pathOf, stopBeside } from "./stops.js";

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
   * A stop has opened. Unless it says how far it plays, one on the question runs to the answer, one on
   * a proof or a pair is a single picture, and any other runs to the end of its phase.
   */
  begin() {
    const { film, transport, why, quiz } = this.player;
    const { step, waiting } = transport;
    const { start, length } = film.phaseAt(quiz.asking ?? step);
    this.span = { first: step, last: waiting || transport.span ? Infinity : why.view ? step : start + length - 1 };
  }

  forward() {
    const { transport, quiz, actions, lesson } = this.player;
    const spent = transport.step >= transport.last || transport.neighbour(1) > this.span.last;
    const isOver = spent && !transport.waiting && !quiz.question;
    if (isOver && lesson?.readOn()) return;
    if (isOver && this.has(1)) this.turn(1);
    else if (transport.waiting || quiz.question || transport.step < transport.last) actions.next();
  }

  backward() {
    const { transport, actions } = this.player;
    const atStart = transport.step <= Math.max(this.span.first, transport.stops[0] ?? 0);
    if (atStart && this.has(-1)) this.turn(-1);
    else actions.previous();
  }

  has(by) {
    return Boolean(this.lesson && stopBeside(this.lesson, by));
  }

  /** It names the stop, so presses that come before the film does cannot skip one. */
  turn(by) {
    if (this.has(by)) openStop(this.player, stopBeside(this.lesson, by));
  }

  show() {
    const { lesson, player } = this;
    const path = lesson ? pathOf(lesson) : [];
    const place = path.findIndex(({ number }) => number === lesson.stop);
    const title = place < 0 ? "" : `${place + 1} of ${path.length} · ${path[place].title}`;
    if (title !== this.title) player.find(".stop-title").textContent = this.title = title;
  }
}
