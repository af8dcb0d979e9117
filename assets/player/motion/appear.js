// How a new shape is drawn in.

import {
  clamp,
  centreOf,
  distance,
  edgeKey,
  edgeKeys,
  edgesOf,
  faded,
  fadingIn,
  mix,
  mixPlaces,
  nearestOn,
  scaled,
  startOf,
  withPieces,
} from "./geometry.js";
import { closeIn } from "./support-lines.js";

/** @import { Change, Shape, Still, Vec } from "./types" */

const CLOSING_FROM = 1.3; // times the size of a shape that closes in
const ACROSS_THE_STAGE = 2.5; // stage units
const HALF_PLANE_TRAVEL = 0.5; // stage units

/**
 * What is on the stage before a shape appears.
 *
 * @typedef {object} Ground
 * @property {Set<string>} edges The keys of the edges that are drawn already.
 * @property {Set<string>} boldEdges Those in front of the points. A pair is drawn afresh over any other.
 * @property {Map<string, Vec>} detours For the ends of two edges in a chain, the vertex between.
 * @property {Still["pointsWith"]} pointsWith
 */

/** @type {(shapes: Shape[], pointsWith: Still["pointsWith"]) => Ground} */
export function groundOf(shapes, pointsWith) {
  const chains = shapes.filter(
    ({ kind, heavy, style }) => kind === "chain" && !heavy && style.front,
  );
  const detours = new Map();
  for (const piece of chains.flatMap(({ pieces }) => pieces)) {
    piece.slice(2).forEach((end, i) => detours.set(edgeKey(piece[i], end), piece[i + 1]));
  }
  /** @param {Shape[]} some */
  const edgesIn = (some) => new Set(some.flatMap(edgeKeys));
  return {
    edges: edgesIn(shapes),
    boldEdges: edgesIn(shapes.filter(({ style }) => style.front)),
    detours,
    pointsWith,
  };
}

/** @type {(shape: Shape, ground: Ground) => Change} */
export function appear(shape, ground) {
  if (shape.heavy) return (progress) => [faded(shape, progress)];
  switch (shape.kind) {
    case "dots":
      return (progress) => [{ ...fadingIn(shape, progress), dotScale: progress }];
    case "segment":
    case "segments":
      return drawPieces(shape, ground);
    case "chain":
    case "polygon": {
      const traced = trace(shape, ground);
      return (progress) => traced(progress).map((part) => faded(part, clamp(4 * progress)));
    }
    case "disc":
      return grow(shape, centreOf(shape.pieces[0]));
    case "cells":
      return (progress) => [faded(resized(shape, mix(0.6, 1, progress)), progress)];
    case "regions":
      return shape.style.fill ? (progress) => [faded(shape, progress)] : drawBorders(shape);
    case "halfPlane":
      return slideIn(shape);
    case "line":
      return closeIn(shape, ground.pointsWith);
    default:
      return (progress) => [faded(shape, progress)];
  }
}

/** A shape closes in from outside. A tall one only narrows. @type {(shape: Shape) => Change} */
export function close(shape) {
  const [x, y] = centreOf(shape.pieces.flat());
  return (progress) => {
    const [wider, taller] = (shape.kind === "cells" ? [3, 1] : [CLOSING_FROM, CLOSING_FROM]).map(
      (from) => mix(from, 1, progress),
    );
    const pieces = shape.pieces.map((piece) =>
      piece.map((at) => /** @type {Vec} */ ([mix(x, at[0], wider), mix(y, at[1], taller)])),
    );
    return [fadingIn(withPieces(shape, pieces), progress)];
  };
}

/**
 * A shape grows from one place, so a disc never covers more than it will.
 *
 * @type {(shape: Shape, seed: Vec) => Change}
 */
export function grow(shape, seed) {
  return (progress) => [
    withPieces(
      shape,
      shape.pieces.map((piece) => scaled(piece, seed, progress)),
    ),
  ];
}

/** @type {(shape: Shape, factor: number) => Shape} */
const resized = (shape, factor) =>
  withPieces(
    shape,
    shape.pieces.map((piece) => scaled(piece, centreOf(piece), factor)),
  );

/**
 * Each piece is drawn from its start, unless it is on the stage already.
 *
 * @type {(shape: Shape, ground: Ground) => Change}
 */
function drawPieces(shape, ground) {
  const edges = shape.style.front ? ground.boldEdges : ground.edges;
  /** @param {Vec[]} piece */
  const isThere = (piece) => piece.length === 2 && edges.has(edgeKey(piece[0], piece[1]));
  /** @param {Vec[]} piece */
  const rises = ([start, end, more]) =>
    !shape.onPoints && !more && start[0] === end?.[0] && start[1] < end[1];
  const there = withPieces(shape, shape.pieces.filter(isThere));
  const fresh = shape.pieces
    .filter((piece) => !isThere(piece))
    .map((piece) => (rises(piece) ? piece.toReversed() : piece));
  return (progress) => [
    fadingIn(there, progress),
    faded(
      withPieces(
        shape,
        fresh.map((piece) => startOf(piece, progress)),
      ),
      clamp(6 * progress),
    ),
  ];
}

/**
 * A string is laid along a chain or round a polygon. Edges that are on the stage stay where they
 * are, an edge that cuts off a corner springs away from it, and the rest are drawn one after another.
 *
 * @type {(shape: Shape, ground: Ground) => Change}
 */
export function trace(shape, { detours, ...ground }) {
  const edges = shape.style.front ? ground.boldEdges : ground.edges;
  const [path] = shape.pieces;
  let freshLength = 0;
  const legs = edgesOf(path).map(([start, end]) => {
    const key = edgeKey(start, end);
    const corner = edges.has(key) ? undefined : detours.get(key);
    const length = edges.has(key) || corner ? 0 : distance(start, end);
    freshLength += length;
    return { start, end, corner, length, begins: freshLength - length };
  });
  const outline = { ...shape, style: { ...shape.style, fill: 0 } };
  const area = { ...shape, style: { ...shape.style, width: 0, dot: 0 } };

  return (progress) => {
    const pieces = [[path[0]]];
    for (const { start, end, corner, length, begins } of legs) {
      const share = length ? clamp((progress * freshLength - begins) / length) : 1;
      const piece = pieces[pieces.length - 1];
      if (share > 0 && !piece.length) piece.push(start);
      if (corner) piece.push(mixPlaces(corner, nearestOn(corner, start, end), progress));
      if (share > 0) piece.push(mixPlaces(start, end, share));
      if (share < 1 && piece.length) pieces.push([]);
    }
    const string = withPieces(
      outline,
      pieces.filter((piece) => piece.length),
    );
    return shape.style.fill ? [faded(area, progress ** 3), string] : [string];
  };
}

/**
 * Each border grows outwards. Some run far out of view, so they start slowly.
 *
 * @type {(shape: Shape) => Change}
 */
function drawBorders(shape) {
  const borders = shape.pieces
    .flatMap(edgesOf)
    .map((ends) => ends.sort((a, b) => Math.hypot(...a) - Math.hypot(...b)));
  return (progress) => {
    const pieces = borders.map(([start, end]) => {
      const inView = Math.min(1, ACROSS_THE_STAGE / distance(start, end));
      return [start, mixPlaces(start, end, mix(inView * progress, progress, progress ** 40))];
    });
    return [fadingIn(withPieces(shape, pieces), progress)];
  };
}

/**
 * A half-plane comes from its own side, so it never covers more than it will.
 *
 * @type {(shape: Shape) => Change}
 */
function slideIn(shape) {
  const [near, far] = shape.pieces[0];
  const [dx, dy] = [0, 1].map(
    (axis) => ((far[axis] - near[axis]) / distance(near, far)) * HALF_PLANE_TRAVEL,
  );
  return (progress) => {
    const piece = shape.pieces[0].map(([x, y]) => mixPlaces([x + dx, y + dy], [x, y], progress));
    return [fadingIn(withPieces(shape, [piece]), progress)];
  };
}
