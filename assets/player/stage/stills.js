// Makes the still picture of a step, or of something that is shown in its place.

import { boxOf, edgesOf } from "../motion/geometry.js";
import { planShots, viewOf } from "../motion/shots.js";
import { placeTags } from "../tags.js";
import { Dimmer } from "./dimmer.js";
import { ShapeCache, marksOfQuestion, ringsOf, shapeOfMark } from "./shapes.js";
import { Shelves } from "./shelves.js";

/** @import { Prediction } from "../film-types" */
/** @import { Box } from "../motion/shots.js" */
/** @import { Label, Shape, Still, Vec } from "../motion/types" */
/** @import { Line } from "./shelves.js" */
/** @import { Aside, Camera, Film, OwnMark } from "./types" */

const MOST_AVOIDED = 400; // up to this many points, no name covers one
const MOST_STROKES = 12; // nor a drawing of up to this many vertices, if it can help it
const MOST_SUPPORTED = 20_000; // points in play round which a line can roll
const NEIGHBOURHOOD = 12; // a close-up is at least this many times as wide as the gap between points

/**
 * @typedef {object} Options
 * @property {Aside | null} [aside]
 * @property {Prediction | null} [question] A question that is being asked at the step.
 * @property {OwnMark[]} [marks]
 * @property {Label[]} [hurried] For a step that only flashes by: the names to leave where they are.
 */

export class Stills {
  /**
   * @param {Film} film
   * @param {Camera} camera
   * @param {Stills} [model] For an excerpt, the stills whose look to keep. A look depends on other steps.
   */
  constructor(film, camera, model) {
    this.film = film;
    this.camera = camera;
    this.shapes = new ShapeCache(film);
    this.shelves = new Shelves(film, model?.shelves);
    /** How many points are out of play at each step. */
    this.gone = new Uint32Array(film.last + 1);
    for (const step of film.goneAt) if (step <= film.last) this.gone[step]++;
    for (let step = 1; step <= film.last; step++) this.gone[step] += this.gone[step - 1];
    /** @type {Dimmer} */
    this.dimmer = new Dimmer(film, this.gone, model?.dimmer);
    /** @type {(Box | null)[] | null} */
    this.shots = null;
    this.closest = NEIGHBOURHOOD / Math.sqrt(film.size);
  }

  /**
   * @param {number} step From 0, or -1 for the points alone.
   * @param {Options} options
   * @returns {Still & { lines: Line[] }}
   */
  at(step, { aside, question = null, marks = [], hurried } = {}) {
    const { film } = this;
    const at = aside?.at ?? step;
    const isPlain = !aside && !question && step >= 0;
    const drawn = aside
      ? aside.items.map((item, i) => this.shapes.get(item, `aside ${aside.names[i]}`))
      : film.itemsOnStage(step, question).map(({ id, name = "" }) => this.shapes.get(id, name));
    const dimmed = isPlain
      ? this.dimmer.dim(step, drawn, Boolean(hurried))
      : { shapes: drawn, pointOpacity: 1 };
    const own = [...marks, ...marksOfQuestion(question)].filter(
      ({ points }) => points.length && points.every((point) => point < film.size),
    );
    const shapes = [
      ...dimmed.shapes.filter(({ pieces }) => pieces.length),
      ...own.map((mark, i) => shapeOfMark(film, mark, `mark ${i}`)),
    ];

    const view = this.camera.following ? this.viewAt(step, isPlain ? null : drawn) : null;
    /** @type {Camera} */
    const camera = Object.assign(Object.create(this.camera), view);
    const spoken = aside?.tags ?? (isPlain ? film.frames[step].tags : []);
    const marked = own.flatMap(({ points, full }) =>
      points.map(
        (point) =>
          /** @type {[number, string]} */ ([point, full ? film.fullName(point) : film.name(point)]),
      ),
    );
    const {
      marks: shelfMarks,
      lines,
      scrolling,
    } = this.shelves.layOut((aside && !question) || !camera.inset ? -1 : step, camera);
    return {
      shapes: [...shapes, ...ringsOf(film, shapes, camera.scale)],
      cloud: { before: at, after: at, share: 1, opacity: dimmed.pointOpacity },
      labels: this.labels(at, [...marked, ...spoken], shapes, camera, hurried),
      marks: shelfMarks,
      backing: shelfMarks.length ? 1 : 0,
      lines,
      scrolling,
      view,
      gone: this.gone[at] ?? 0,
      pointsWith: (place) => this.pointsWith(place, at),
    };
  }

  /** @type {(place: Vec, step: number) => Vec[]} */
  pointsWith([x, y], step) {
    const { film } = this;
    if (film.size - (this.gone[step] ?? 0) > MOST_SUPPORTED) return [];
    /** @type {Vec[][]} */
    const sets = [[], []];
    film.goneAt.forEach(
      (gone, point) =>
        gone > step && sets[Number(point >= (film.split ?? Infinity))].push(film.place(point)),
    );
    return sets.find((set) => set.some((other) => other[0] === x && other[1] === y)) ?? [];
  }

  /**
   * The view that follows the action. The run starts and ends on all the points.
   *
   * @type {(step: number, instead: Shape[] | null) => import("../motion/types").View}
   */
  viewAt(step, instead) {
    const { film, camera } = this;
    this.shots ??= planShots(
      film.frames.map(({ key, changes }, at) => {
        const changed =
          at < film.last ? film.itemsAt(at).filter(({ name = "" }) => name in changes) : [];
        const inFront = changed.filter(({ style }) => film.styles[style].front);
        const isLarge = inFront.some(({ shared, tail }) => shared + tail.base64.length / 20 > 1000); // not worth unpacking
        return {
          key,
          box: isLarge ? null : actionBox(inFront.map(({ id }) => this.shapes.get(id, ""))),
        };
      }),
      this.closest,
    );
    const shot = instead ? actionBox(instead) : (this.shots[step] ?? null);
    const room = Math.min(camera.width - camera.inset, camera.height);
    const view = viewOf(shot, camera.home, room, this.closest);
    const discs = (instead ?? []).filter(({ kind }) => kind === "disc");
    return view === camera.home ? camera.viewWith(discs.flatMap(({ pieces }) => pieces.flat())) : view;
  }

  /** @type {(step: number, spoken: [number, string][], shapes: Shape[], camera: Camera, hurried?: Label[]) => Label[]} */
  labels(step, spoken, shapes, camera, hurried) {
    const { film } = this;
    const bold = new Map(spoken.filter(([point]) => point < film.size).toReversed());
    const everyPoint =
      film.size <= MOST_AVOIDED ? Array.from({ length: film.size }, (_, point) => point) : [];
    const plain = film.named
      ? everyPoint.filter((point) => film.goneAt[point] > step && !bold.has(point))
      : [];
    const tags = [
      ...[...bold].map(([point, text]) => ({
        key: `${point}`,
        place: film.place(point),
        text,
        bold: true,
      })),
      ...shapes.flatMap(({ label, pieces, style }) => {
        const centred = style.colour === "structure"; // the caption of an area, not of a spot
        return label
          ? [{ key: `note ${label}`, place: pieces[0][0], text: label, bold: true, centred }]
          : [];
      }),
      ...(hurried ? [] : plain).map((point) => ({
        key: `${point}`,
        place: film.place(point),
        text: film.name(point),
        bold: false,
      })),
    ];
    const dots = (everyPoint.length ? everyPoint : [...bold.keys()]).map((point) =>
      film.place(point),
    );
    const lines = shapes.filter(
      ({ style, heavy, pieces }) =>
        style.width && style.front && !heavy && pieces.flat().length <= MOST_STROKES,
    );
    const strokes = lines.flatMap((shape) =>
      strokesOf(shape).map((ends) => ({ ends, heavy: shape.style.colour === "best" })),
    );
    const placed = placeTags(tags, dots, strokes, camera).map((tag) => ({ ...tag, opacity: 1 }));
    return [...placed, ...(hurried ?? []).filter(({ key }) => plain.includes(Number(key)))];
  }
}

/** @type {(shape: Shape) => Vec[][]} */
function strokesOf({ pieces, angle }) {
  if (angle === undefined) return pieces.flatMap(edgesOf);
  const [[[x, y]]] = pieces;
  return [
    [
      [x - 9 * Math.cos(angle), y - 9 * Math.sin(angle)],
      [x + 9 * Math.cos(angle), y + 9 * Math.sin(angle)],
    ],
  ];
}

/**
 * The box round the shapes in front of the points, less those that may be endless.
 *
 * @type {(shapes: Shape[]) => Box | null}
 */
function actionBox(shapes) {
  const places = shapes
    .filter(({ style, kind }) => style.front && !["note", "regions", "halfPlane"].includes(kind))
    .flatMap(({ pieces }) => pieces.flat());
  return places.length ? boxOf(places) : null;
}
