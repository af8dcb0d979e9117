// Eases the view out while a proof, a question or a stop has circles that do not fit, and back afterwards.

import { Clock, prefersStills } from "./clock.js";
import { mixViews } from "./motion/shots.js";

/** @import { View } from "./motion/types" */
/** @import { Camera, Film } from "./stage/types" */

const MILLISECONDS = 450;

/**
 * @typedef {object} Owner The parts of the player that are needed here.
 * @property {Film} film
 * @property {Camera} camera
 * @property {{ drag: object | null }} editor
 * @property {() => void} paint
 * @property {() => void} paintStage
 */

export class Framing {
  /** @param {Owner} player */
  constructor(player) {
    this.player = player;
    this.clock = new Clock();
    /** What the view was last chosen for. @type {{ film: Film, key: string } | null} */
    this.chosen = null;
    /** The view to come back to. @type {(View & { film: Film, fitted: boolean }) | null} */
    this.before = null;
  }

  /**
   * Keeps the discs among these drawings in view. Call it with the drawings on show, at every paint.
   * The view never moves while the pointer is down.
   *
   * @param {number[]} items
   */
  show(items) {
    const { film, camera, editor } = this.player;
    const discs = items.filter((id) => "kind" in film.items[id] && film.items[id].kind === "disc");
    const key = `${discs} ${camera.width - camera.inset} ${camera.height}`;
    if (editor.drag || (this.chosen?.film === film && this.chosen.key === key)) return;
    this.chosen = { film, key };
    const { centre, scale, fitted } = camera;
    if (camera.following) {
      // Each still then has a view of its own.
      this.clock.stop();
      this.before = null;
      camera.discCorners = [];
    } else if (discs.length && (this.clock.running || !camera.showsDiscs(film, discs))) {
      this.before ??= { film, centre, scale, fitted };
      this.ease(() => camera.fitWithDiscs(film, discs));
    } else if (!discs.length && this.before) {
      const { before } = this;
      this.ease(() => this.restore(before), () => (this.before = null));
    }
  }

  /** @param {View & { film: Film, fitted: boolean }} before */
  restore({ film: earlier, ...view }) {
    const { film, camera } = this.player;
    camera.fitWithDiscs(film, []);
    if (!view.fitted && earlier.origin === film.origin) Object.assign(camera, view).carry(earlier, film);
  }

  /**
   * Moves smoothly to the view that `jump` goes to at once.
   *
   * @type {(jump: () => void, onArrival?: () => void) => void}
   */
  ease(jump, onArrival) {
    const { player, clock } = this;
    const { camera } = player;
    const from = { centre: camera.centre, scale: camera.scale };
    jump();
    const to = { centre: camera.centre, scale: camera.scale };
    const { film } = player;
    const moves = clock.run(prefersStills() ? 0 : MILLISECONDS, (share) => {
      if (player.editor.drag || player.film !== film) {
        clock.stop();
        this.chosen = null; // so that a later paint finishes the move
      } else if (share < 1) {
        Object.assign(camera, mixViews(from, to, share));
        player.paintStage();
      } else {
        jump(); // again, because the stage may have changed its size
        onArrival?.();
        player.paint();
      }
    });
    if (moves) Object.assign(camera, from);
    else onArrival?.();
  }
}
