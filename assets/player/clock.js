// The only part of the motion that knows the time. All the rest is a function of a fraction.

const calm = matchMedia("(prefers-reduced-motion: reduce)");
const SHORTEST_MILLISECONDS = 40; // a movement of fewer than three frames is not worth drawing

/** Whether the reader has asked their system for stills instead of motion. */
export const prefersStills = () => calm.matches;

/** Runs one movement at a time. Starting another drops the one before. */
export class Clock {
  constructor() {
    this.request = 0;
  }

  get running() {
    return this.request !== 0;
  }

  /**
   * Calls `onFrame` in every animation frame, with the share of the time that has passed. The last
   * call has 1. Returns false, and calls nothing, if there is too little time to show any movement.
   *
   * @type {(milliseconds: number, onFrame: (share: number) => void) => boolean}
   */
  run(milliseconds, onFrame) {
    this.stop();
    if (!(milliseconds >= SHORTEST_MILLISECONDS)) return false;
    const began = performance.now();
    const tick = () => {
      const share = Math.min((performance.now() - began) / milliseconds, 1);
      this.request = share < 1 ? requestAnimationFrame(tick) : 0;
      onFrame(share);
    };
    this.request = requestAnimationFrame(tick);
    return true;
  }

  stop() {
    cancelAnimationFrame(this.request);
    this.request = 0;
  }
}
