// The types of a picture, which is what the canvas draws. They hold no behaviour.

import type { Hints, Kind, Style } from "../film-types";

export type { Hints };

/** An (x, y), in stage coordinates unless something says that it is in pixels. */
export type Vec = [number, number];

/** A style, with the few options that only the player's own marks use. */
export interface Look extends Style {
  /** Whether the markers are rings. */
  hollow?: boolean;
}

export interface Shape {
  /** The variable's name. Shapes of one name in two pictures are the same thing. */
  name: string;
  /** The index in the film's items of the drawing that this shape shows, or is on its way to. */
  item?: number;
  label?: string;
  kind: Kind;
  style: Look;
  /** The vertices, as separate runs that are not joined to each other. */
  pieces: Vec[][];
  onPoints: boolean;
  opacity: number;
  /** For an infinite line, its direction in radians. */
  angle?: number;
  /** How large the markers are, if not at their full size of 1. */
  dotScale?: number;
  /** Whether there are too many vertices to move one by one, or to draw afresh in every frame. */
  heavy?: boolean;
}

/** A text beside a place on the stage, such as a point's name. */
export interface Label {
  key: string;
  place: Vec;
  /** From the place to the middle of the text, in pixels. */
  offset: Vec;
  text: string;
  bold: boolean;
  opacity: number;
}

/** One part of a shelf, in pixels. */
export interface Mark {
  /** Marks with one key in two pictures are the same thing. */
  key: string;
  /** The name of the shelf's variable. */
  shelf: string;
  /**
   * A bar, a rule or a stroke runs from `start` to `end`. A stroke has round ends, so a stroke with
   * no length is a dot. A box has `start` and `end` as corners, and a text has them as limits.
   */
  kind: "bar" | "rule" | "stroke" | "box" | "text" | "chip";
  start: Vec;
  end: Vec;
  /** The thickness of a bar, a rule or a stroke, or the size of the type. */
  size: number;
  colour: string;
  opacity: number;
  text?: string;
  bold?: boolean;
  align?: "left" | "right";
  /** Where on the stage this pair or point is. */
  places?: Vec[];
  /**
   * Whether the row is highlighted, or its shelf shows all its rows, so that it cannot scroll in.
   */
  marked?: boolean;
  /** Whether this is a chart's newest value, from which the next strokes grow. */
  isTip?: boolean;
}

/** The input points: those of step `before` fade into those of step `after`. */
export interface Cloud {
  before: number;
  after: number;
  share: number;
  opacity: number;
}

/** The place at the centre of the stage, and the number of pixels in one unit. */
export interface View {
  centre: Vec;
  scale: number;
}

export interface Picture {
  shapes: Shape[];
  cloud: Cloud;
  labels: Label[];
  marks: Mark[];
  /** The opacity of the paper behind the shelves. */
  backing: number;
}

/** A picture at rest. */
export interface Still extends Picture {
  /** How many points have been eliminated. */
  gone: number;
  /** The names of the shelves that leave out some of their rows. */
  scrolling: string[];
  /** Returns the points in play that belong to the same set as the point at `place`. */
  pointsWith(place: Vec): Vec[];
  /** Where the camera looks, if it is following the action. */
  view: View | null;
}

export type ToPixels = (place: Vec) => Vec;

/** The shapes to draw when a change is this far along, from 0 to 1. */
export type Change = (progress: number) => Shape[];
