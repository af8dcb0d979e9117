// The probe: a spot that follows the mouse or a finger over a Voronoi diagram. Python has computed
// the cells, and drawn the probe at rest. Here we only find which cell holds the pointer.

import { distance, edgesOf } from "../motion/geometry.js";

/** @import { Shape, Still, Vec } from "../motion/types" */
/** @import { Stage } from "./stage.js" */
/** @import { Stills } from "./stills.js" */

const FINGER_REACH = 22; // pixels: a finger this near to a point drags the point
const CIRCLE_SIDES = 180;

/**
 * What the probe needs from the player.
 *
 * @typedef {object} Owner
 * @property {Stage} stage
 * @property {{ step: number, waiting: boolean }} transport
 * @property {{ canEdit: boolean }} editor
 * @property {() => void} paintStage
 * @property {(on: boolean) => void} setGripping
 */

export class Probe {
  /**
   * @param {Owner} owner
   * @param {HTMLElement} surface The element that gets the stage's pointer events.
   */
  constructor(owner, surface) {
    this.owner = owner;
    this.surface = surface;
    /** Whether a finger is on the probe. Such a finger neither pans nor adds a point. */
    this.isHeld = false;
    /** @type {{ pixel: Vec, step: number } | null} */
    this.pointer = null;
    surface.addEventListener("pointerdown", (event) => this.press(event));
    surface.addEventListener("pointermove", (event) => this.move(event));
    for (const type of ["pointerup", "pointercancel"])
      surface.addEventListener(type, () => this.release());
    surface.addEventListener("pointerleave", ({ pointerType }) => {
      if (pointerType !== "touch") this.putAt(null);
    });
  }

  /**
   * Where the reader has put the probe. Another step takes the probe back, so that Play and a
   * clicker show the same thing wherever the mouse was left.
   */
  get place() {
    const { stage, transport } = this.owner;
    if (this.pointer?.step !== transport.step) this.pointer = null;
    return this.pointer && stage.camera.toStage(this.pointer.pixel);
  }

  get isOnShow() {
    const { stage, transport } = this.owner;
    return !transport.waiting && Boolean(stage?.film.frames[transport.step]?.probe);
  }

  /** @param {PointerEvent} event */
  press(event) {
    if (event.pointerType === "mouse" || !event.isPrimary || !this.isOnShow) return;
    const { stage, editor } = this.owner;
    const pixel = this.pixel(event);
    if (editor.canEdit && stage.camera.pointAt(stage.film, pixel, FINGER_REACH) !== null) return;
    this.isHeld = true;
    this.owner.setGripping(true);
    this.putAt(pixel);
  }

  /** @param {PointerEvent} event */
  move(event) {
    if (!event.isPrimary || !this.isOnShow) return;
    if (this.isHeld || !event.buttons) this.putAt(this.pixel(event));
    else if (event.pointerType === "mouse") this.putAt(null); // it is dragging something else
  }

  release() {
    if (this.isHeld) this.owner.setGripping(false);
    this.isHeld = false;
  }

  /** @param {Vec | null} pixel */
  putAt(pixel) {
    if (!pixel && !this.pointer) return;
    this.pointer = pixel && { pixel, step: this.owner.transport.step };
    this.owner.paintStage();
  }

  /** @type {(event: PointerEvent) => Vec} */
  pixel({ clientX, clientY }) {
    const { left, top } = this.surface.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }
}

/**
 * Returns the shapes and the names of a step's picture, with its probe moved to `place`.
 *
 * @type {(place: Vec, still: Still, step: number, stills: Stills) => Pick<Still, "shapes" | "labels">}
 */
export function withProbeAt(place, still, step, stills) {
  const { film, camera } = stills;
  const { probe } = film.frames[step] ?? {};
  /** @param {number} item */
  const outlineOf = (item) => stills.shapes.get(item, "").pieces[0] ?? [];
  const cell = probe?.cells.find(({ item }) => holds(outlineOf(item), place));
  if (!probe || !cell || cell.site >= film.size) return still;

  const site = film.place(cell.site);
  /** The shapes are named in explorer/films/probes.py. @type {Record<string, Partial<Shape>>} */
  const changes = {
    probe: { pieces: [[place]] },
    "probe site": { pieces: [[site]] },
    "probe segment": { pieces: [[place, site]] },
    "probe circle": { pieces: [circle(place, distance(place, site))] },
    "probe caption": { pieces: [[place]], label: cell.caption },
    "probe cell": { pieces: [outlineOf(cell.item)] },
  };
  const shapes = still.shapes.map((shape) => ({ ...shape, ...changes[shape.name] }));
  /** @type {[number, string]} */
  const tag = [cell.site, film.name(cell.site)];
  return { shapes, labels: stills.labels(step, [...probe.otherTags, tag], shapes, camera) };
}

/**
 * Whether a place is inside a closed outline: a ray to its right crosses an odd number of edges.
 *
 * @type {(outline: Vec[], place: Vec) => boolean}
 */
function holds(outline, [x, y]) {
  const crossed = edgesOf(outline).filter(
    ([[ax, ay], [bx, by]]) => ay > y !== by > y && x < ax + ((y - ay) / (by - ay)) * (bx - ax),
  );
  return crossed.length % 2 === 1;
}

/** @type {(centre: Vec, radius: number) => Vec[]} */
function circle([x, y], radius) {
  return Array.from({ length: CIRCLE_SIDES + 1 }, (_, i) => {
    const angle = (2 * Math.PI * i) / CIRCLE_SIDES;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}
