// Dragging a caliper. The line turns under the hand, and the run goes to the moment at which the
// line has that angle.

import { clamp, distance } from "../motion/geometry.js";
import { angleThrough, leftOf, sideOfPoints } from "../motion/support-lines.js";

/** @import { Drawing } from "../film-types" */
/** @import { Shape, Vec } from "../motion/types" */
/** @import { Stage } from "./stage.js" */
/** @import { Film } from "./types" */

// Pixels, for a mouse and for a finger.
const REACH = { mouse: 9, touch: 20 };
const CLICK = 4;

/**
 * What the grip needs from the player.
 *
 * @typedef {object} Owner
 * @property {Stage} stage
 * @property {boolean} canTurnLines
 * @property {(from: number, to: number, share: number) => void} hold Puts the run between two steps.
 * @property {(on: boolean) => void} setGripping
 */

export class Grip {
  /**
   * @param {Owner} owner
   * @param {HTMLElement} surface The element that gets the stage's pointer events.
   */
  constructor(owner, surface) {
    this.owner = owner;
    this.surface = surface;
    /** @type {{ name: string, angle: number, side: number, points: Vec[], turns: Turn[], from: Vec, moved?: boolean } | null} */
    this.held = null;
    surface.addEventListener("pointerdown", (event) => this.press(event));
    surface.addEventListener("pointermove", (event) => this.move(event));
    for (const type of ["pointerup", "pointercancel"])
      surface.addEventListener(type, () => this.release());
  }

  /** @type {(event: PointerEvent) => Vec} */
  pixel({ clientX, clientY }) {
    const { left, top } = this.surface.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  /**
   * The line under the pointer, unless a point is there too.
   *
   * @type {(event: PointerEvent) => Shape | undefined}
   */
  lineAt(event) {
    const { stage, canTurnLines } = this.owner;
    const lines = (stage?.picture?.shapes ?? []).filter(
      ({ angle, item }) => angle !== undefined && item !== undefined,
    );
    if (!canTurnLines || !lines.length) return undefined;
    const { camera, film } = stage;
    const [pixel, reach] = [
      this.pixel(event),
      event.pointerType === "touch" ? REACH.touch : REACH.mouse,
    ];
    /** @param {Shape} line */
    const gap = ({ pieces: [[corner]], angle = 0 }) =>
      Math.abs(leftOf(camera.toStage(pixel), angle) - leftOf(corner, angle)) * camera.scale;
    if (camera.pointAt(film, pixel, reach + 2) !== null) return undefined;
    return lines.filter((line) => gap(line) <= reach).sort((a, b) => gap(a) - gap(b))[0];
  }

  /** @param {PointerEvent} event */
  press(event) {
    const line = event.button === 0 && event.isPrimary ? this.lineAt(event) : undefined;
    if (!line) return;
    const { film, stills, stepShown } = this.owner.stage;
    const points = stills.pointsWith(line.pieces[0][0], stepShown);
    const [side, turns] = [sideOfPoints(line, points), turnsOf(film, line.name, stepShown)];
    if (!side || !turns.length) return;
    // The last step may have put the line back anywhere. The run has it at the same angle once.
    let { angle = 0 } = line;
    const [start, end] = [turns[0].start, turns[turns.length - 1].end];
    const halfTurns =
      angle < Math.min(start, end) - 1e-9 || angle > Math.max(start, end) + 1e-9
        ? Math.round(((start + end) / 2 - angle) / Math.PI)
        : 0;
    angle += halfTurns * Math.PI;
    this.held = {
      name: line.name,
      angle,
      side: halfTurns % 2 ? -side : side,
      points,
      turns,
      from: this.pixel(event),
    };
    this.surface.setPointerCapture(event.pointerId);
    this.owner.setGripping(true);
  }

  /** @param {PointerEvent} event */
  move(event) {
    const { held, owner } = this;
    if (held || (!event.buttons && this.lineAt(event)))
      this.surface.style.cursor = held ? "grabbing" : "grab";
    if (!held || !(held.moved ||= distance(held.from, this.pixel(event)) > CLICK)) return;
    const wanted = angleThrough(
      held.points,
      held.angle,
      held.side,
      owner.stage.camera.toStage(this.pixel(event)),
    );
    const { step, start, end } =
      held.turns.findLast((turn) => (wanted - turn.start) * (turn.end - turn.start) >= 0) ??
      held.turns[0];
    const progress = clamp((wanted - start) / (end - start));
    held.angle = start + progress * (end - start);
    const [{ transition }] = owner.stage.planner.journey(step - 1, step).legs;
    owner.hold(step - 1, step, progress < 1 ? transition.shareWhen(held.name, progress) : 1);
  }

  release() {
    if (this.held) this.owner.setGripping(false);
    this.held = null;
  }
}

/**
 * A step at which a line turns, with its angles before and after.
 *
 * @typedef {{ step: number, start: number, end: number }} Turn
 */

/**
 * The turns that a line makes in one direction, within the phase of a step.
 *
 * @type {(film: Film, name: string, step: number) => Turn[]}
 */
function turnsOf(film, name, step) {
  const { start: first, length } = film.phaseAt(step);
  /** @param {number} at */
  const angleAt = (at) =>
    /** @type {Drawing | undefined} */ (film.items[film.frames[at].shown[name]])?.angle ?? NaN;
  /** @type {Turn[]} */
  const turns = [];
  for (let at = first + 1; at < Math.min(first + length, film.last); at++) {
    const turn = { step: at, start: angleAt(at - 1), end: angleAt(at) };
    const way = turns.length ? turns[0].end - turns[0].start : turn.end - turn.start;
    if ((turn.end - turn.start) * way > 0) turns.push(turn);
  }
  return turns;
}
