// How the bars and boxes beside the points move. A new pair flies from the points to its place while
// the others make room. A pair that is taken off a shelf flies back, or else falls off the end.
// A chart grows from its tip.

import { clamp, distance, ease, edgeKey, mix, mixPlaces, timeOf } from "./geometry.js";

/** @import { Mark, Shape, Still, ToPixels, Vec } from "./types" */

const MOST_FLYING_NAMES = 8;
const FALL = 26; // pixels
const ON_STAGE = 3.6; // pixels: the thickness of a pair among the points

export class ShelfMoves {
  /**
   * @param {Still} before
   * @param {Still} after
   * @param {Shape[]} newShapes Those of `after` that have changed.
   */
  constructor(before, after, newShapes) {
    const previous = new Map(before.marks.map((mark) => [mark.key, mark]));
    const tips = before.marks.filter(({ isTip }) => isTip);
    const isCrowd =
      after.marks.filter(({ kind, key }) => kind === "chip" && !previous.has(key)).length >
      MOST_FLYING_NAMES;
    this.entries = after.marks.map((mark) => {
      const old = previous.get(mark.key);
      previous.delete(mark.key);
      // A row that a long list had left out has not just joined it.
      const flies =
        !old &&
        Boolean(mark.places) &&
        !isCrowd &&
        (mark.marked || !before.scrolling.includes(mark.shelf));
      return { mark, old: old ?? dotAtTip(mark, tips), flies };
    });
    const pairs = newShapes.filter(
      ({ kind, onPoints, style }) => kind === "segment" && onPoints && style.colour === "best",
    );
    const shelves = new Set(after.marks.map(({ shelf }) => shelf));
    this.going = [...previous.values()].map((mark) => ({
      mark,
      falls: shelves.has(mark.shelf) && mark.kind !== "stroke",
      becomes:
        mark.kind === "bar" && shelves.has(mark.shelf)
          ? pairs.find(({ pieces }) => sameEdge(pieces[0], mark.places))
          : undefined,
    }));
    this.hasFlights = this.entries.some(({ flies }) => flies);
    /** If many names leave at once, the rest wait until they have gone, and new ones come last. */
    this.takesTurns =
      this.going.filter(({ mark, falls }) => falls && mark.kind === "chip").length >
      MOST_FLYING_NAMES;
    this.change =
      this.going.length > 0 || this.entries.some(({ mark, old }) => !old || differs(old, mark));
  }

  /** Whether this shape is a pair that comes back from a shelf. @param {Shape} shape */
  returns(shape) {
    return this.going.some(({ becomes }) => becomes === shape);
  }

  /**
   * @param {number} progress How far the shelves have got.
   * @param {number} returned How far a pair that comes back has got.
   * @param {ToPixels} toPixels
   * @returns {Mark[]}
   */
  at(progress, returned, toPixels) {
    const [leaving, moving, joining] = [0, 1, 2].map((turn) =>
      this.takesTurns ? ease(3 * timeOf(progress) - turn) : progress,
    );
    const taken = this.going.filter(({ becomes }) => becomes).map(({ mark }) => mark.key);
    const going = this.going.map(({ mark, falls, becomes }) => {
      if (becomes) {
        const flying = between(
          { ...mark, colour: becomes.style.colour },
          onStage(mark, toPixels),
          returned,
        );
        return returned
          ? { ...flying, colour: becomes.style.colour, opacity: returned < 1 ? 1 : 0 }
          : mark;
      }
      if (taken.some((key) => mark.key.startsWith(`${key} `)))
        return { ...mark, opacity: 1 - clamp(4 * returned) };
      const fall = falls && !this.takesTurns ? FALL : 0;
      return between(mark, { ...lowered(mark, fall), opacity: 0 }, leaving);
    });
    const staying = this.entries.map(({ mark, old, flies }) => {
      if (old) return between(old, mark, moving);
      if (flies)
        return {
          ...between(onStage(mark, toPixels), mark, progress),
          opacity: progress ? mix(1, mark.opacity, progress ** 4) * clamp(10 * progress) : 0,
        };
      if (mark.kind === "rule")
        return between({ ...lowered(mark, FALL - mark.start[1]), opacity: 0 }, mark, progress);
      // The words of a row wait for its bar.
      return {
        ...mark,
        opacity: mark.opacity * (mark.kind === "text" ? clamp(4 * joining - 3) : joining),
      };
    });
    return [...going, ...staying].filter(({ opacity }) => opacity > 0);
  }
}

/**
 * A new stroke starts as a dot at the tip of its chart. Returns that dot, unless the chart is new too.
 *
 * @type {(mark: Mark, tips: Mark[]) => Mark | undefined}
 */
function dotAtTip(mark, tips) {
  const tip = mark.kind === "stroke" ? tips.find(({ shelf }) => shelf === mark.shelf) : undefined;
  return tip && { ...mark, start: tip.end, end: tip.end, size: Math.min(mark.size, tip.size) };
}

/** @type {(edge: Vec[], other?: Vec[]) => boolean} */
const sameEdge = (edge, other) =>
  other?.length === 2 && edgeKey(edge[0], edge[1]) === edgeKey(other[0], other[1]);

/** @type {(a: Mark, b: Mark) => boolean} */
const differs = (a, b) => distance(a.start, b.start) + distance(a.end, b.end) > 0.5;

/** @type {(mark: Mark, pixels: number) => Mark} */
const lowered = (mark, pixels) => ({
  ...mark,
  start: [mark.start[0], mark.start[1] + pixels],
  end: [mark.end[0], mark.end[1] + pixels],
});

/**
 * The mark as it would be among the points, with its left end first.
 *
 * @type {(mark: Mark, toPixels: ToPixels) => Mark}
 */
function onStage(mark, toPixels) {
  const [start, end = start] = (mark.places ?? []).map(toPixels).sort((a, b) => a[0] - b[0]);
  return { ...mark, start, end, size: mark.kind === "bar" ? ON_STAGE : mark.size };
}

/** @type {(old: Mark, next: Mark, progress: number) => Mark} */
function between(old, next, progress) {
  return {
    ...(progress < 0.5 ? old : next),
    start: mixPlaces(old.start, next.start, progress),
    end: mixPlaces(old.end, next.end, progress),
    size: mix(old.size, next.size, progress),
    opacity: mix(old.opacity, next.opacity, progress),
  };
}
