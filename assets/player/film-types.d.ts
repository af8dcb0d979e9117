// Generated from explorer/films/film.py by `python -m tools.film_types`. Do not edit.
//
// These types describe a film's JSON as the browser receives it. (The class Film in film.js wraps
// that JSON and unpacks its arrays.) Use them in JSDoc: @param {import("./film-types").Film} film

/** A NumPy array. `base64` holds its numbers as little-endian bytes, row by row. */
export interface PackedArray<Dtype extends string> {
  dtype: Dtype;
  base64: string;
}

/** The appearance of a drawing or of the input points. Sizes are in pixels. */
export interface Style {
  /** The name of a colour in `styles.PALETTES`, such as "best". */
  colour: string;
  /** The width of the line, or 0 for no line. */
  width: number;
  /** The lengths of the line's dashes and gaps. Empty for a solid line. */
  dash: number[];
  /** The opacity of the line, from 0 to 1. */
  alpha: number;
  /** The opacity of the area inside the path, or 0 for no fill. */
  fill: number;
  /** The size of the marker at each vertex, or 0 for no markers. */
  dot: number;
  /** The shape of the markers: "circle", "square", "diamond" or "x". */
  marker: string;
  /** Whether the drawing goes in front of the points, on the layer that is cheap to redraw. */
  front: boolean;
}

/** A sort of shape. A chain is an open polygon, and a line is infinite. */
export type Kind = "dots" | "segment" | "segments" | "chain" | "polygon" | "cells" | "regions" | "line" | "disc" | "halfPlane" | "note";

/**
 * A shape on the stage, given as a path of (x, y) vertices.
 *
 * A vertex of NaNs separates the pieces of the path. A path often starts like the same variable's
 * previous path. In that case the common start is not stored again: see `earlier`.
 */
export interface Drawing {
  /** What sort of shape this is, which decides how it moves. */
  kind: Kind;
  /** Whether the vertices are input points, and not computed places. */
  onPoints: boolean;
  /** An index in `Film.styles`. */
  style: number;
  /**
   * The index in `Film.items` of the drawing whose path starts like this one, if any.
   *
   * The full path is the first `shared` vertices of that drawing's full path, followed by `tail`.
   */
  earlier: number | null;
  /** The number of vertices to take from the drawing `earlier`, or 0 if there is none. */
  shared: number;
  /** The (x, y) vertices that come after the shared vertices. */
  tail: PackedArray<"float32" | "float64">;
  /** If set, the direction in radians of an infinite line through the path's only vertex. */
  angle: number | null;
  /**
   * Whether the drawing stays visible while the reader is asked to predict the next step.
   *
   * This applies to drawings in front of the points. The others are replaced by the next step's.
   */
  lasting: boolean;
  /** Whether a segment that is too short to see gets a ring round it. Set for important pairs. */
  ringed?: boolean;
  /** The text to write at the path's only vertex, if the drawing is a note. */
  text?: string;
}

/** A table that is shown beside the stage. */
export interface TableCard {
  title: string;
  /** The column headings. Empty if the table has none. */
  columns: string[];
  /** The text of each cell, row by row. */
  rows: string[][];
  /** For each row, the points that the row mentions. */
  points: number[][];
  /** For each row, the length of its bar, from 0 to 1. Empty if the table has no bars. */
  bars: number[];
  /** The index in `rows` of the row to highlight, if any. */
  mark: number | null;
  /** The name of the palette colour for the highlighted row and the bars. */
  role: string;
  /** The number of rows of the full table that are left out of `rows`. */
  hidden: number;
}

/** A line or a filled shape in a chart. */
export interface ChartPath {
  /** The path, in the syntax of SVG's `d` attribute. */
  d: string;
  /** The name of a colour in `styles.PALETTES`. */
  colour: string;
  /** The width of the line, or 0 for no line. */
  width: number;
  /** The opacity of the fill, or 0 for no fill. */
  fill: number;
}

/** A small chart that is shown beside the stage, made of SVG paths and labels. */
export interface ChartCard {
  title: string;
  /** The width and the height, in the coordinates of `paths` and `texts`. */
  size: [number, number];
  paths: ChartPath[];
  /** The labels. Each has x, y, an SVG `text-anchor` value and the text. */
  texts: [number, number, string, string][];
}

/** An item that is shown beside the stage as a card: a table or a chart. */
export interface CardItem {
  card: TableCard | ChartCard;
}

/** The visible form of a variable's value: a drawing on the stage, or a card beside the stage. */
export type Item = Drawing | CardItem;

/** The points that a step mentions, each with the text to write beside it, as in "p: point 3". */
export type Tags = [number, string][];

/** The entries of a legend. Each has a label and an index in `Film.styles`. */
export type Legend = [string, number][];

/** One bar or one box on a `ListShelf`. */
export interface ShelfRow {
  label: string;
  /** The length of a pair, or the number of points in a box, as text. */
  value: string;
  /** The points that the row stands for. A large box lists only its first few. */
  points: number[];
  /**
   * The number of points in a box, or the length of a bar from 0 to 1.
   *
   * It is null if the bar is a pair of points. Pairs are drawn on one scale for the whole film.
   */
  size: number | null;
}

/** A queue, a list or a set of buckets. */
export interface ListShelf {
  kind: "bars" | "boxes";
  title: string;
  rows: ShelfRow[];
  /** The indices in `rows` of the rows to highlight. */
  marked: number[];
  /** The name of the palette colour for the rows. */
  role: string;
  /** The number of rows that are left out of `rows`. */
  hidden: number;
  /** If set, a line is drawn after this many rows, and the rows below it are rejected. */
  cut: number | null;
}

/** A chart that grows to the right as the run goes on. */
export interface ChartShelf {
  kind: "stairs" | "dots";
  title: string;
  /** The plotted values from left to right, as shares of the two axes. */
  places: [number, number][];
  /** The place to highlight. */
  mark: [number, number] | null;
  /** The name of the palette colour for the mark. */
  role: string;
  xLabel: string;
  /** The value at the right end of the x axis, as text. */
  xEnd: string;
  /** The value at the top of the y axis, as text. */
  yEnd: string;
}

/** Something that stands on the stage, beside the points. */
export type Shelf = ListShelf | ChartShelf;

/** A story's hints on how to move into a step. `stepping.motion.Motion` explains each field. */
export interface Hints {
  beats: string[][];
  origins: Record<string, string>;
  closing: string[];
  against: [string, string] | null;
  /** For each shape that appears only on the way, its index in `Film.items`. */
  passing: Record<string, number>;
}

/** A part of a sentence that names something on the stage. */
export interface Mention {
  /** The position of its first character, counted in Unicode code points. */
  start: number;
  /** The position after its last character. */
  stop: number;
  /** The name of the palette colour of the thing that is named. */
  colour: string;
  /** The drawings that are named, as indices in `Film.items`. */
  items: number[];
  /** The point or the pair that is named, if any. */
  points: number[];
}

/**
 * A drawing of the stage, with a caption, that is not a step of the run. A proof is an example.
 *
 * Each drawing in a picture holds its full path, so its `earlier` is not set.
 */
export interface Picture {
  /** The caption. */
  text: string;
  /** The parts of `text` that name something in the picture. */
  mentions: Mention[];
  /** The drawings, as indices in `Film.items`. A proof has them in the order of its argument. */
  items: number[];
  /** The name of each drawing. */
  names: string[];
  /** For a drawing that grows out of another, the name of that other. */
  origins: Record<string, string>;
  tags: Tags;
  /** An index in `Film.legends`. */
  legend: number;
}

/** One possible answer to a `Prediction`. */
export interface Choice {
  text: string;
  /** The point or the pair that this choice stands for. Empty if the choice is only text. */
  points: number[];
  /** Whether this choice is correct. */
  right: boolean;
  /** Why this choice is wrong. Empty if it is correct, or if the story gives no explanation. */
  rebuttal: string;
  /** The pairs that `rebuttal` names. The player draws them while it shows the rebuttal. */
  pairs: [number, number][];
  /** The measurement to write after `text`, such as a length. It is no part of the answer. */
  note: string;
}

/** A multiple-choice question that Predict mode asks before it shows a step. */
export interface Prediction {
  text: string;
  /** The point that the question is about, if any. The player highlights that point. */
  about: number | null;
  choices: Choice[];
  /**
   * Whether the question asks why the algorithm is right, and not what the algorithm does next.
   *
   */
  onReason: boolean;
  /** The picture to show during the question, in place of the previous step. */
  picture?: Picture;
}

/** A cell in which a probe can stand. */
export interface ProbeCell {
  /** The point that owns the cell. */
  site: number;
  /** The drawing of the cell, as an index in `Film.items`. */
  item: number;
  /** The text to write beside the probe while it is in this cell. */
  caption: string;
}

/** What the player needs to move a step's probe. The step's drawings show it at rest. */
export interface ProbeCells {
  cells: ProbeCell[];
  /** The step's tags, without the one that the probe adds. */
  otherTags: Tags;
}

/**
 * One step of the run.
 *
 * To keep the film small, `changes` and `values` hold only what differs from the previous frame.
 */
export interface Frame {
  /** The title of the phase of the algorithm that this step belongs to. */
  phase: string;
  /** The label of the current line in `Film.pseudocode`. */
  line: string;
  /** The sentence that describes this step. */
  text: string;
  /** The number of the algorithm's steps that this frame covers. Long runs merge steps. */
  batch: number;
  /** Whether this is a key step: one of the few steps that show the algorithm's idea. */
  key: boolean;
  /** On a key step, what has happened since the previous key step. If empty, use `text`. */
  summary: string;
  /** The parts of `text` that name something on the stage. */
  mentions: Mention[];
  /** The parts of `summary` that name something on the stage. */
  summaryMentions: Mention[];
  /** For each variable that stands beside the points, its index in `Film.shelves`. */
  shelves: Record<string, number>;
  /** For each drawn variable that changed, its new index in `Film.items`, or null if removed. */
  changes: Record<string, number | null>;
  tags: Tags;
  /** An index in `Film.legends`. */
  legend: number;
  /** The number of operations so far, for each kind of work, such as "distances". */
  counts: Record<string, number>;
  /** `counts` as text for the reader. */
  work: string;
  /** For each variable that changed, its new value as text, or null if it was removed. */
  values: Record<string, string | null>;
  /** The points that the changed variables refer to. The debugger's breakpoints use these. */
  touched: number[];
  /** The code that produced this step: an index in `Film.sources`, and a line number from 1. */
  source: [number, number];
  hints?: Hints;
  probe?: ProbeCells;
  /** If the steps up to this one only prepare for the algorithm, a sentence that covers them. */
  prelude?: string;
  /** The picture that the "Why?" button shows. Points eliminated by now stay eliminated in it. */
  proof?: Picture;
  /** The question that Predict mode asks before it shows this step. */
  question?: Prediction;
  /** A copy of `Snapshot.detail`: for traced code, the data that `debugger-tracer.js` shows. */
  detail?: unknown;
  /** True on the extra last frame that reports why a run failed. */
  trouble?: boolean;
  /**
   * The fields of `errors.Crash`, on the frame that reports why a run failed.
   *
   * The fields are `traceback` and `variables`. They are empty unless the user's own code raised.
   */
  crash?: Record<string, unknown>;
}

/** The screen before the first step, which states the problem and invites a guess. */
export interface Opening {
  /** A picture of only the points, with the problem's question as its caption. */
  picture: Picture;
  /** A short statement of the algorithm's idea. May be empty. */
  idea: string;
  /** What the reader can click as a guess: a pair, one part of a split, or nothing. */
  guess: "pair" | "part" | null;
  /** The phrase that says how to guess, such as "click two points". Empty if `guess` is null. */
  invitation: string;
}

/** The result of the run, ready to display. */
export interface Answer {
  /** The headline: usually a distance, or the first and the last of several distances. */
  value: string;
  /** The phrase that follows `value`, such as "between points 3 and 7". */
  detail: string;
  /** The pairs in the answer. A very long list is cut short. */
  pairs: [number, number][];
  /** A table of `pairs` with their lengths, if there are several pairs. */
  table: TableCard | null;
  /** The least and the greatest length of a correct guess, in stage coordinates, if known. */
  lengths: [number, number] | null;
}

/** A method's measured work against the number of points, beside that of brute force. */
export interface CostChart {
  /** For each number of points: that number, the method's operations, and the number of pairs. */
  samples: [number, number, number][];
  /** The number of points and of operations where the two curves cross, if they do. */
  crossing: [number, number] | null;
  /** The number of points at the crossing, rounded for the reader. */
  winsFrom: number | null;
  /** The same three numbers as in `samples`, for the run on show. */
  run: [number, number, number];
  /** What the chart shows, in words. */
  sentence: string;
  /** The words that say which points and options the curve was measured on. */
  scope: string;
}

/** The facts needed to compare the run's work with brute force. */
export interface Work {
  /** The number of pairs, all of which brute force measures. */
  bruteForce: number;
  /** The kinds of work in `Frame.counts` that are estimated and not counted. */
  estimated: string[];
  /**
   * The kinds of work that old links to a comparison use to number its steps.
   *
   * A comparison orders the steps of two runs by work done. Old links counted only these kinds.
   */
  firstKinds: string[];
  /** The kinds of work in which each unit works out one distance. */
  distanceKinds: string[];
  /** What each kind of work is, in ordinary words. A plug-in's own kinds are left out. */
  meanings: Record<string, string>;
  /** The chart of work against the number of points, or None if the method has no curve. */
  cost: CostChart | null;
}

/** The data for the strip, a bar chart that has a bar for every pair, shortest pair first. */
export interface PairStrip {
  /** The two points (i, j) of each pair, with i < j. */
  ends: PackedArray<"uint8">;
  /** The length of each pair, scaled so that the longest is 255. */
  heights: PackedArray<"uint8">;
  /** The step that first measured each pair, or `NEVER` (65535). */
  measuredAt: PackedArray<"uint16">;
  /** The positions in the strip of the pairs that are in the answer. */
  answer: number[];
}

/** The pair that the reader asked about with "Why not this pair?". */
export interface AskedPair {
  /** The two points, or null if the reader's text does not name a valid pair. */
  pair: [number, number] | null;
  /** The error message if `pair` is null. Otherwise empty. */
  trouble: string;
}

/** The first check that failed during the run. */
export interface Fault {
  /** The step at which the check failed. */
  step: number;
  /** The statement that should have been true. */
  check: string;
  /** What was found instead. May be empty. */
  detail: string;
}

/** A file of source code that the debugger can show. */
export interface Source {
  name: string;
  text: string;
}

/** The styles of the input points. */
export interface PointStyles {
  /** The style of a point that has not been eliminated. */
  live: Style;
  /** The style that replaces `live` in the second set, if the problem has two sets. */
  second: Style;
  /** The style of an eliminated point. */
  gone: Style;
}

/** The data that the player needs to write the page's address and the link for Share. */
export interface Link {
  /** The query string that opens this run. */
  query: string;
  /**
   * The packed points, if they do not fit in `query`. Otherwise null.
   *
   * The browser stores them under a key that `query` names. The string is empty if there are too
   * many points to pack.
   */
  kept: string | null;
}

/** What it takes to link to a lesson. */
export interface LessonLink {
  /** The name that identifies the lesson in an address. */
  name: string;
  title: string;
}

/** One section of a lesson, as a list of contents or of marks needs it. */
export interface StopOutline {
  /** The lasting number by which links name the stop. It need not be the stop's position. */
  number: number;
  title: string;
  /** The text of the stop's task, if it has a task. */
  task: string | null;
  /** The number of the stop that has taken this one's place, if one has. */
  replacedBy: number | null;
}

/** The result of checking a stop's task against the current run. */
export interface TaskState {
  done: boolean;
  /** Why the task is not done yet, or a hint. Empty if it is done. */
  note: string;
}

/** The stop of a lesson that the reader is at, and the state of its task. */
export interface Homework {
  lesson: LessonLink;
  nextLesson: LessonLink | null;
  stops: StopOutline[];
  /** The number of the current stop. */
  stop: number;
  /** The stop's text. It is safe to put in the page: see `lessons/markdown.py`. */
  html: string;
  /** The panels and controls that the stop shows: see `lessons/parts.py`. */
  parts: string[];
  /** The first and the last step that the stop plays, or null if it allows the whole run. */
  span: [number, number] | null;
  /** Whether the reader has changed the points that the stop started with. */
  own: boolean;
  /** The state of the current stop's task, or null if the stop has no task. */
  task: TaskState | null;
}

/**
 * Everything that is needed to show one run.
 *
 * A film with no frames is called a still. A still shows only the points, because the run could
 * not start or is not ready yet.
 */
export interface Film {
  /** The title of the algorithm. */
  title: string;
  /** The names of the problem and the method, such as "diameter calipers". */
  run: string;
  /** Whether the steps come from tracing a user's code line by line. */
  traced: boolean;
  /**
   * Where the points came from, such as a preset's name. Editing the points does not change it.
   *
   */
  origin: string;
  /** The (x, y) of the centre of the stage, in the input's coordinates. */
  centre: number[];
  /** The length of one stage unit in the input's units: input = stage × `radius` + `centre`. */
  radius: number;
  /** The p of the Lp metric that measures distances, or null if p is infinite. */
  metric: number | null;
  /** The (x, y) of each input point, in stage coordinates. */
  points: PackedArray<"float32" | "float64">;
  /** The index of the first point of the second set, or null if the problem has one set. */
  split: number | null;
  /** For each set, the prefix of its points' names, such as "q" in "q7". See `point_name`. */
  prefixes: string[];
  /** Whether there are few enough points to write every point's name on the stage. */
  named: boolean;
  /** The user's own label for each point, or null if there are no labels or too many points. */
  labels: string[] | null;
  cloud: PointStyles;
  /** The lines of the algorithm's pseudocode. Each has a label and a text. */
  pseudocode: [string, string][];
  sources: Source[];
  styles: Style[];
  items: Item[];
  shelves: Shelf[];
  legends: Legend[];
  /** A frame for each step. Empty in a still. */
  frames: Frame[];
  /** The picture to show when there are no frames. Present only in a still. */
  still?: Picture;
  /** Why the run could not start, or "" if there is no error. Present only in a still. */
  message?: string;
  /** The screen before the first step. Absent from a still. */
  opening?: Opening;
  /** For each point, the step that eliminates it, or `NEVER` (65535). Absent from a still. */
  goneAt?: PackedArray<"uint16">;
  /** The different reasons for which points were eliminated. Absent from a still. */
  reasons?: string[];
  /**
   * For each eliminated point, the index of its reason in `reasons`. Absent from a still.
   *
   * The array has an entry for every point. Ignore the entry of a point that is never eliminated.
   */
  causes?: PackedArray<"uint8" | "uint16">;
  /**
   * The statements that were checked during the run. Absent from a still.
   *
   * The last statement is about the answer. The list is empty if the input is too large to check.
   */
  checks?: string[];
  /** The first check that failed, or null if none failed. Absent from a still. */
  fault?: Fault | null;
  /** The comparison with brute force. Absent from a still, and if the run seeks no answer. */
  work?: Work;
  /** The bar chart of all pairs, or null if `noStrip` gives a reason. Absent from a still. */
  strip?: PairStrip | null;
  /**
   * Why `strip` is null, or "" if there is a strip. Absent from a still.
   *
   * Without a strip, the player cannot answer "Why not this pair?" either.
   */
  noStrip?: string;
  /** The result. Present only if the run finished. */
  answer?: Answer;
  /**
   * The answers to "Why not this pair?". Present only if the run finished and has a strip.
   *
   * The keys are "i,j" with i < j. Only the requested pairs are included. These pictures show no
   * point as eliminated.
   */
  whyNot?: Record<string, Picture>;
  /** Why `whyNot` does not cover every pair. Present only if every pair was requested. */
  noWhyNot?: string;
  /** The pair that the reader asked about, if any. Present only if the run finished. */
  asked?: AskedPair;
  /** The address of this run. Present only on the live page, and not in an exported file. */
  link?: Link;
  /** All pairs on the stage, with those that were measured. Present only if a lesson shows it. */
  pairs?: Picture;
  /** The state of the lesson. Present only if the run belongs to a lesson. */
  homework?: Homework;
}
