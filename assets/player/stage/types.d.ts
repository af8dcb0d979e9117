// What the stage needs from the player's older, untyped classes.

import type { Drawing, Film as FilmData, Frame, Picture, Prediction } from "../film-types";
import type { Look, Vec, View } from "../motion/types";

export type NamedDrawing = Drawing & { id: number; name?: string };

/** The class in film.js. */
export interface Film extends Omit<FilmData, "points" | "goneAt" | "frames"> {
  points: Float64Array | Float32Array;
  goneAt: Uint16Array;
  frames: (Frame & { shown: Record<string, number> })[];
  phases: { title: string; start: number; length: number }[];
  /** Whether only the step on show is real. See excerpts.js. */
  isExcerpt?: boolean;
  size: number;
  last: number;
  name(point: number): string;
  fullName(point: number): string;
  place(point: number): Vec;
  distance(a: number, b: number): number;
  path(id: number): { xs: Float64Array; ys: Float64Array };
  phaseAt(step: number): Film["phases"][number];
  itemsAt(step: number): NamedDrawing[];
  itemsOnStage(step: number, question: Prediction | null): NamedDrawing[];
}

/** The class in camera.js. */
export interface Camera extends View {
  width: number;
  height: number;
  /** The pixels at the right that are kept for the shelves. */
  inset: number;
  boldness: number;
  key: string;
  /** The view that shows all the points. */
  home: View;
  following: boolean;
  /** Whether the view is the one that `fit` chose. */
  fitted: boolean;
  discCorners: Vec[];
  fitWithDiscs(film: Film, items: number[]): void;
  showsDiscs(film: Film, items: number[]): boolean;
  viewWith(places: Vec[]): View;
  carry(from: Film, to: Film): void;
  bounds: { left: number; right: number; bottom: number; top: number };
  toPixels(place: Vec): Vec;
  toStage(pixel: Vec): Vec;
  pointAt(film: Film, pixel: Vec, reach: number): number | null;
}

/** The colours by name, such as "best" or "paper". */
export type Palette = Record<string, string>;

/** A picture in place of a step, such as a proof, over the points as they are `at` some step. */
export type Aside = Picture & { at: number };

/** Points that the player itself marks, such as the reader's guess. Two of them are joined. */
export interface OwnMark {
  points: number[];
  style: Look;
  /** Whether to write the user's label after each point's name. */
  full?: boolean;
}

/** A place between two steps. A `from` of -1 is the points alone, before the first step. */
export interface Motion {
  from: number;
  to: number;
  share: number;
}
