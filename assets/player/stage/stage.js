// The stage: it decides which picture is due, at a step or on the way between two, and has it painted.

import { element } from "../dom.js";
import { faded } from "../motion/geometry.js";
import { Painter } from "./painter.js";
import { Planner } from "./planner.js";
import { withProbeAt } from "./probe.js";
import { isRing, lookOf, shapeOfMark } from "./shapes.js";
import { Stills } from "./stills.js";

/** @import { Journey } from "../motion/journey.js" */
/** @import { Picture, Shape, Vec } from "../motion/types" */
/** @import { Line } from "./shelves.js" */
/** @import { Options } from "./stills.js" */
/** @import { Camera, Film, Motion, Palette } from "./types" */

const UNLIT = 0.45; // the opacity of the other shapes while one is lit
const SELECTED = lookOf({ dot: 21, hollow: true });
const LIT = lookOf({ alpha: 0.35, width: 11, dot: 27, hollow: true });
const SNAP_GRID = lookOf({ colour: "structure", alpha: 0.3, width: 1, front: false });

/**
 * All that decides the picture.
 *
 * @typedef {object} State
 * @property {number} step
 * @property {Motion | null} motion
 * @property {number} built How much of the aside has been built, from 0 to 1.
 * @property {Set<number>} selected
 * @property {{ xs: number[], ys: number[] } | null} grid The lines to snap to, with NaN between them.
 * @property {{ items: number[], points: number[], colour: string } | null} lit What the reader points at.
 * @property {Vec | null} pointer Where the reader has put the step's probe.
 * @typedef {State & Options} Scene
 */

export class Stage {
  /**
   * @param {HTMLElement} node Holds the canvas and the shelves' buttons.
   * @param {Camera} camera
   * @param {Film} film
   * @param {Palette} palette
   * @param {Stage} [previous] The stage whose place this one takes.
   */
  constructor(node, camera, film, palette, previous) {
    this.node = node;
    this.camera = camera;
    this.film = film;
    this.palette = palette;
    this.stills = new Stills(film, camera, film.isExcerpt ? previous?.stills : undefined);
    this.planner = new Planner(this.stills);
    this.painter = new Painter(
      /** @type {HTMLCanvasElement} */ (node.querySelector("canvas")),
      camera,
      film,
      palette,
      this.stills.gone,
    );
    /** What is on the canvas. @type {Picture | null} */
    this.picture = null;
    /** The step that the picture shows, or is moving into. */
    this.stepShown = 0;
    this.buttonsKey = "";
  }

  /** Decides the picture, for `paint` to draw. @param {Scene} scene */
  compose(scene) {
    const { camera } = this;
    const { step, motion, aside, question, built } = scene;
    const isBuilding = aside && built < 1;
    const isMoving = motion && !aside && !question;
    const journey = isBuilding
      ? this.planner.building(step, aside)
      : isMoving
        ? this.planner.journey(motion.from, motion.to)
        : null;
    const share = isMoving ? motion.share : built;
    const still = journey ? null : this.stillAt(scene);
    const view = still ? still.view : journey?.viewAt(share);
    Object.assign(camera, view);
    if (still) {
      this.planner.restAt(step, question ? still : null);
      this.showButtons(still.lines);
    }
    this.stepShown = journey?.legAt(share).step ?? step;
    const picture =
      still ?? /** @type {Journey} */ (journey).at(share, (place) => camera.toPixels(place));
    this.picture = { ...picture, shapes: this.decorated(picture.shapes, scene) };
  }

  /** The picture at rest. @param {Scene} scene */
  stillAt(scene) {
    const { step, aside, question, pointer } = scene;
    const still = this.stills.at(step, scene);
    if (!pointer || aside || question) return still;
    return { ...still, ...withProbeAt(pointer, still, step, this.stills) };
  }

  paint() {
    if (this.picture) this.painter.paint(this.picture);
  }

  /** The legend's entry for the rings round short pairs, if there are any. */
  get ringMarks() {
    return (this.picture?.shapes ?? [])
      .filter(isRing)
      .slice(-1)
      .map(({ style }) => ({ style, label: "a pair too short to see" }));
  }

  /**
   * Adds what belongs to the reader and not to the run: the grid, the selection and any glow.
   *
   * @type {(shapes: Shape[], state: State) => Shape[]}
   */
  decorated(shapes, { selected, grid, lit }) {
    const { film } = this;
    const points = [...selected].filter((point) => point < film.size);
    const own = points.length ? [shapeOfMark(film, { points, style: SELECTED }, "selected")] : [];
    if (grid) {
      /** @type {Vec[][]} */
      const pieces = grid.xs.flatMap((x, i) =>
        i % 3
          ? []
          : [
              [
                [x, grid.ys[i]],
                [grid.xs[i + 1], grid.ys[i + 1]],
              ],
            ],
      );
      own.push({
        name: "snap grid",
        kind: "line",
        style: SNAP_GRID,
        pieces,
        onPoints: false,
        opacity: 1,
      });
    }
    if (!lit) return [...shapes, ...own];

    const named = shapes.filter(({ item = -1 }) => lit.items.includes(item));
    const pair =
      lit.points.length && !named.length && lit.points.every((point) => point < film.size);
    const glowing = pair ? [shapeOfMark(film, { points: lit.points, style: LIT }, "named")] : named;
    const glows = glowing.map((shape) => {
      const { width, fill, dot } = shape.style;
      const thickness = shape.pieces.length > 20 ? 4 : LIT.width;
      return {
        ...shape,
        name: "glow",
        style: {
          ...LIT,
          colour: lit.colour,
          width: width || fill ? thickness : 0,
          dot: dot && LIT.dot,
        },
      };
    });
    const rest = shapes.map((shape) =>
      named.includes(shape) ? { ...shape, opacity: 1 } : faded(shape, glows.length ? UNLIT : 1),
    );
    return [...glows, ...rest, ...own];
  }

  /**
   * Lays unseen buttons over the shelves, for the mouse, the keyboard and screen readers.
   *
   * @param {Line[]} lines
   */
  showButtons(lines) {
    const key = JSON.stringify([lines, this.camera.inset]);
    const node = /** @type {HTMLElement} */ (this.node.querySelector(".shelves"));
    if (key === this.buttonsKey) return;
    this.buttonsKey = key;
    node.hidden = !lines.length;
    node.style.width = `${this.camera.inset}px`;
    const rows = lines.map(({ text, points, top, height, isTitle, marked }) => {
      const zooms = points.length
        ? { "data-do": "zoomTo", "data-value": points, title: `Zoom to ${text}` }
        : {};
      const attributes = {
        style: `top: ${top}px; height: ${height}px`,
        "aria-current": marked ? "true" : null,
        ...zooms,
      };
      return element(isTitle ? "h2" : points.length ? "button" : "p", attributes, text);
    });
    node.replaceChildren(...rows);
  }
}
