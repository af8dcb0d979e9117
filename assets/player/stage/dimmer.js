// Dims whatever a step is not about.

/** @import { Shape } from "../motion/types" */
/** @import { Film } from "./types" */

const DIMMED = 0.42; // the opacity of a shape that the step is not about
const DIMMED_POINTS = 0.62;

export class Dimmer {
  /**
   * @param {Film} film
   * @param {Uint32Array} gone How many points are out of play at each step.
   * @param {Dimmer} [model] The dimmer of the film that an excerpt replaces.
   */
  constructor(film, gone, model) {
    this.film = film;
    this.gone = gone;
    /**
     * What was last dimmed. An excerpt has no other steps to compare with, so it dims the same.
     *
     * @type {{ names: string[], points: boolean }}
     */
    this.latest = model?.latest ?? { names: [], points: false };
    /**
     * For the first step of a phase, whether the phase singles out points.
     *
     * @type {Record<number, boolean>}
     */
    this.singling = {};
  }

  /**
   * Returns a step's shapes with some of them dimmed, and the opacity of the points.
   *
   * @type {(step: number, shapes: Shape[], isHurried: boolean) => { shapes: Shape[], pointOpacity: number }}
   */
  dim(step, shapes, isHurried) {
    if (!this.film.isExcerpt) {
      const dimmed = isHurried ? shapes.filter(wouldFlash) : this.dimmedAt(step, shapes);
      this.latest = {
        names: dimmed.map(({ name }) => name),
        points: step < this.film.last && this.singlesOutPoints(step),
      };
    }
    const { names, points } = this.latest;
    return {
      shapes: shapes.map((shape) =>
        names.includes(shape.name) ? { ...shape, opacity: DIMMED } : shape,
      ),
      pointOpacity: points ? DIMMED_POINTS : 1,
    };
  }

  /**
   * The shapes that a step is not about: it neither changes them nor names them. A key step is
   * about all that has changed since the one before.
   *
   * @type {(step: number, shapes: Shape[]) => Shape[]}
   */
  dimmedAt(step, shapes) {
    const { frames, last, traced } = this.film;
    if (traced || step === last) return [];
    const { key, mentions, summaryMentions } = frames[step];
    const since = key ? frames.findLastIndex((frame, at) => frame.key && at < step) : step - 1;
    const named = [...mentions, ...summaryMentions].flatMap(({ items }) => items);
    /** @param {Shape} shape */
    const isAbout = ({ name, item = -1 }) =>
      frames[since]?.shown[name] !== item || named.includes(item);
    if (!shapes.some(isAbout)) return [];
    return shapes.filter((shape) => shape.style.front && shape.kind !== "line" && !isAbout(shape));
  }

  /**
   * Whether the step's phase works on a few points at a time, so that the others can be dimmed. This
   * is false if the phase eliminates or fades points, because a pale point then means something else.
   *
   * @param {number} step
   */
  singlesOutPoints(step) {
    const { start, length } = this.film.phaseAt(step);
    return (this.singling[start] ??= this.phaseSinglesOutPoints(start, length));
  }

  /** @type {(start: number, length: number) => boolean} */
  phaseSinglesOutPoints(start, length) {
    const eliminates = this.gone[start + length - 1] > (this.gone[start - 1] ?? 0);
    const frames = this.film.frames.slice(start, start + length);
    const fades = frames.some(({ changes }) =>
      Object.values(changes).some((item) => item !== null && isFaded(this.film, item)),
    );
    return !eliminates && !fades && frames.some(({ tags }) => tags.length);
  }
}

/**
 * Whether an item is a group of points in the muted colour.
 *
 * @type {(film: Film, item: number) => boolean}
 */
function isFaded({ items, styles }, item) {
  const drawing = items[item];
  return (
    "kind" in drawing && drawing.kind === "dots" && styles[drawing.style].colour === "structure"
  );
}

/** Whether a shape is a bright area that is somewhere else at each step. @param {Shape} shape */
const wouldFlash = ({ style, kind }) =>
  style.colour === "current" && style.fill > 0 && kind !== "disc";
