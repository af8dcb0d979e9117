// Small pictures for the tests of motion.

import { lookOf } from "../../assets/player/stage/shapes.js";

export const LOOKS = {
  structure: lookOf({ colour: "structure", width: 1, front: false }),
  current: lookOf({ colour: "current", width: 2, dot: 9 }),
  candidate: lookOf({ colour: "candidate", width: 2, dot: 9 }),
  best: lookOf({ colour: "best", width: 4, dot: 9 }),
  rejected: lookOf({ colour: "rejected", width: 2, dot: 9 }),
};

export const shape = (name, kind, role, pieces, more = {}) => ({
  name,
  kind,
  style: LOOKS[role],
  pieces,
  onPoints: true,
  opacity: 1,
  ...more,
});

export function disc(name, [x, y], radius) {
  const rim = Array.from({ length: 17 }, (_, i) => [
    x + radius * Math.cos((i * Math.PI) / 8),
    y + radius * Math.sin((i * Math.PI) / 8),
  ]);
  return shape(name, "disc", "current", [rim], { onPoints: false });
}

export function still(shapes, { points = [], step = 0, ...more } = {}) {
  const cloud = { before: step, after: step, share: 1, opacity: 1 };
  return {
    shapes,
    cloud,
    labels: [],
    marks: [],
    backing: 0,
    gone: 0,
    scrolling: [],
    view: null,
    pointsWith: () => points,
    ...more,
  };
}

export const toPixels = ([x, y]) => [10 * x, -10 * y];

/** The shapes of one name, at a share of a transition. */
export const named = (transition, share, name) =>
  transition.at(share, toPixels).shapes.filter((each) => each.name === name);

/** The same, at the moment when their own beat is so far along. */
export const during = (transition, name, progress) =>
  named(transition, transition.shareWhen(name, progress), name);

export const SHARES = Array.from({ length: 99 }, (_, i) => (i + 1) / 100);

/** Nested numbers to six places, so that they can be compared. */
export const rounded = (value) =>
  Array.isArray(value) ? value.map(rounded) : Math.round(value * 1e6) / 1e6 + 0;
