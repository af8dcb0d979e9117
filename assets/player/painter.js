// Puts one frame on the figure. A layer is refilled only when something on it has changed.

import { Layer, areaRow, dotRow, lineRow, tagRow } from "./layers.js";
import { rasterRow } from "./raster.js";
import { placeTags } from "./tags.js";

const MOST_MARKERS = 1200; // a larger group of points goes into the image
const ROLE_ORDER = ["structure", "second", "candidate", "rejected", "best", "current", "point"];
const SHORTEST_SEEN = 10; // pixels: a shorter pair gets a ring
const MOST_AVOIDED = 400; // up to this many points, no name covers one
const MOST_STROKES = 12; // nor a drawing of up to this many vertices, if it can help it
const SELECTED = { colour: "point", dot: 21, marker: "circle", hollow: true };
const RING = { alpha: 1, width: 0, fill: 0, dot: 24, marker: "circle", hollow: true };
const LIT = { colour: "current", alpha: 0.4, width: 11, dash: [], dot: 27, marker: "circle", hollow: true, front: true };
const ASKED = { colour: "current", dot: 14, marker: "circle", front: true };
const CHOICE = { colour: "candidate", alpha: 1, width: 2.4, dash: [8, 5], dot: 20, marker: "circle", hollow: true, front: true };
const SNAP_GRID = { colour: "structure", alpha: 0.3, width: 1, dash: [] };

export class Painter {
  constructor(sources, camera) {
    const entries = sources instanceof Map ? [...sources] : Object.entries(sources);
    this.layers = Object.fromEntries(entries.map(([name, source]) => [name, new Layer(source)]));
    this.camera = camera;
    this.version = 0;
    this.paths = new Map();
  }

  /** The film, its points or the colours are new: nothing on show can stay. */
  reset(film, palette) {
    Object.assign(this, { film, palette, version: this.version + 1, paths: new Map() });
    // How many points are out of play at each step.
    this.gone = new Uint32Array(film.last + 1);
    for (const step of film.goneAt) if (step <= film.last) this.gone[step]++;
    for (let step = 1; step <= film.last; step++) this.gone[step] += this.gone[step - 1];
  }

  /**
   * `turning` is { from, share } while the support lines are on their way from another step. A `view` is
   * a picture in the step's place, over the points as they are `at` some step. `marks` are the
   * player's own, each { points, style }.
   */
  paint(step, { turning, selected, grid, question, lit, view, marks }) {
    if (this.pen?.boldness !== this.camera.boldness) this.version++;
    this.pen = { palette: this.palette, boldness: this.camera.boldness };
    const items = view ? this.film.itemsOf(view) : this.film.itemsOnStage(step, question);
    const own = [...marks, ...choiceMarks(question)].filter(({ points }) => points.every((point) => point < this.film.size));
    const drawings = [...this.drawingsOf(items, step, turning, lit), ...own.map((mark) => this.drawingOfMark(mark))];
    for (const depth of ["back", "front"]) {
      const here = drawings.filter(({ style }) => style.front === (depth === "front"));
      const guides = depth === "back" && grid ? [{ key: grid.key, path: grid, style: SNAP_GRID }] : [];
      this.fill(`${depth}Areas`, here.filter(({ style }) => style.fill), areaRow);
      this.fill(`${depth}Lines`, [...guides, ...here.filter(({ style }) => style.width)], lineRow);
    }
    this.paintCloud(view?.at ?? step);
    const rings = this.rings(drawings);
    this.ringMarks = rings.slice(-1).map(({ style }) => ({ style, label: "a pair too short to see" }));
    this.paintDots([...drawings.filter(({ style }) => style.dot), ...rings], selected);
    const spoken = view?.tags ?? (question ? [] : this.film.frames[step].tags);
    const marked = own.flatMap(({ points, full }) => points.map((point) => [point, this.film[full ? "fullName" : "name"](point)]));
    this.paintTags(view?.at ?? step, [...marked, ...spoken], drawings);
  }

  fill(layer, drawings, makeRow) {
    const key = `${this.version} ${drawings.map((drawing) => drawing.key)}`;
    this.layers[layer].fill(key, () => drawings.map((d) => makeRow(d.path, d.style, this.pen)));
  }

  drawingOfMark({ points, style }) {
    const [xs, ys] = [0, 1].map((axis) => points.map((point) => this.film.place(point)[axis]));
    return { key: `${points} ${style.colour} ${style.dot}`, style, path: { xs, ys }, dots: { xs, ys } };
  }

  drawingsOf(items, step, turning, lit) {
    const { film } = this;
    const paths = new Map();
    const drawings = items.flatMap((item) => {
      const path = this.paths.get(item.id) ?? film.path(item.id);
      paths.set(item.id, path);
      const plain = { key: item.id, style: film.styles[item.style], path, dots: path, item };
      const drawing = item.angle === null ? plain : this.supportLine(plain, item, step, turning);
      if (!lit || item.name !== lit) return [drawing];
      const { width, fill, dot } = drawing.style;
      const style = { ...LIT, width: width || fill ? LIT.width : 0, dot: dot && LIT.dot };
      return [drawing, { ...drawing, key: `lit ${drawing.key}`, style, item: { angle: item.angle } }];
    });
    this.paths = paths;
    // Whole lines go beneath all else, or they would hide the edge that they lie along.
    const rank = ({ style, item }) => (item.angle === null ? ROLE_ORDER.indexOf(style.colour) : -1);
    return drawings.filter(({ path }) => path.xs.length).sort((a, b) => rank(a) - rank(b));
  }

  supportLine(drawing, item, step, turning) {
    let { angle } = item;
    let pivot = drawing.path;
    const idAt = (at) => this.film.frames[at].shown[item.name];
    const angleAt = (at) => this.film.items[idAt(at)]?.angle;
    if (turning && item.name && typeof angleAt(turning.from) === "number") {
      angle += (angleAt(turning.from) - angle) * (1 - turning.share);
      // Either way, it pivots on the corner of the last step whose angle it has passed.
      const [early, late] = [Math.min(turning.from, step), Math.max(turning.from, step)];
      const sense = Math.sign(angleAt(late) - angleAt(early));
      let at = early;
      while (at + 1 < late && (angle - angleAt(at + 1)) * sense >= 0) at++;
      pivot = this.film.path(idAt(at));
    }
    const [x, y] = [pivot.xs[0], pivot.ys[0]];
    const { centre, width, height, scale, key } = this.camera;
    const reach = Math.hypot(x - centre[0], y - centre[1]) + (width + height) / scale;
    const [dx, dy] = [reach * Math.cos(angle), reach * Math.sin(angle)];
    const path = { xs: [x - dx, x + dx], ys: [y - dy, y + dy] };
    return { ...drawing, key: `${item.id} ${angle} ${key}`, path, dots: pivot };
  }

  paintCloud(step) {
    const { film, palette } = this;
    const { goneAt, cloud, size } = film;
    const gone = this.gone[step] ?? 0;
    const split = film.split ?? size;
    const groups = [
      { style: cloud.gone, count: size, has: (i) => goneAt[i] <= step },
      { style: cloud.live, count: size - gone, has: (i) => goneAt[i] > step && i < split },
      { style: cloud.second, count: size - gone, has: (i) => goneAt[i] > step && i >= split },
    ].map((group) => ({ ...group, colour: palette[group.style.colour] }));
    const crowds = groups.filter(({ count }) => count > MOST_MARKERS);
    const key = `${this.version} ${gone}`;

    this.layers.backRaster.fill(`${key} ${this.camera.key}`, () =>
      crowds.length ? [rasterRow(film, this.camera, crowds)] : [],
    );
    this.layers.backDots.fill(key, () => {
      const rows = [];
      for (const { style, has } of groups.filter((group) => !crowds.includes(group))) {
        for (let i = 0; i < size; i++) if (has(i)) rows.push(dotRow(film.place(i), style, this.pen));
      }
      return rows;
    });
  }

  paintDots(drawings, selected) {
    const key = `${this.version} ${drawings.map((drawing) => drawing.key)} ${[...selected]}`;
    this.layers.frontDots.fill(key, () => [
      ...drawings.flatMap(({ dots: { xs, ys }, style }) =>
        Array.from(xs, (x, i) => dotRow([x, ys[i]], style, this.pen)),
      ),
      ...[...selected].map((point) => dotRow(this.film.place(point), SELECTED, this.pen)),
    ]);
  }

  rings(drawings) {
    const { scale } = this.camera;
    return drawings.flatMap(({ key, item, style, path: { xs, ys } }) => {
      const dots = { xs: [], ys: [] };
      for (let i = 0; item?.ringed && i < xs.length; i += 3) {
        if (Math.hypot(xs[i + 1] - xs[i], ys[i + 1] - ys[i]) * scale >= SHORTEST_SEEN) continue;
        dots.xs.push((xs[i] + xs[i + 1]) / 2);
        dots.ys.push((ys[i] + ys[i + 1]) / 2);
      }
      return dots.xs.length ? [{ key: `ring ${key} ${dots.xs.length}`, dots, style: { ...RING, colour: style.colour } }] : [];
    });
  }

  paintTags(step, spoken, drawings) {
    const { film, camera } = this;
    const ids = drawings.map(({ item, key }) => item?.id ?? key);
    this.layers.frontTags.fill(`${this.version} ${step} ${camera.key} ${spoken} ${ids}`, () => {
      const bold = new Map(spoken.filter(([point]) => point < film.size).toReversed());
      const everyPoint = film.size <= MOST_AVOIDED ? Array.from({ length: film.size }, (_, point) => point) : [];
      const plain = film.named ? everyPoint.filter((point) => film.goneAt[point] > step && !bold.has(point)) : [];
      const tags = [
        ...[...bold].map(([point, text]) => ({ place: film.place(point), text, bold: true })),
        ...drawings.filter(({ item }) => item?.text).map(({ item, path }) => ({ place: placesOf(path)[0], text: item.text, bold: true })),
        ...plain.map((point) => ({ place: film.place(point), text: film.name(point), bold: false })),
      ];
      const dots = (everyPoint.length ? everyPoint : [...bold.keys()]).map((point) => film.place(point));
      const lines = drawings.filter(({ style, path }) => style.width && style.front && path.xs.length <= MOST_STROKES);
      const strokes = lines.flatMap(({ path, style }) =>
        placesOf(path).slice(1).map((end, i) => ({ ends: [[path.xs[i], path.ys[i]], end], heavy: style.colour === "best" })),
      );
      return placeTags(tags, dots, strokes, camera).map((tag) => tagRow(tag, this.pen));
    });
  }
}

const placesOf = ({ xs, ys }) => Array.from(xs, (x, i) => [x, ys[i]]);

function choiceMarks(question) {
  if (!question) return [];
  const about = question.about === null ? [] : [{ points: [question.about], style: ASKED }];
  return [...question.choices.map(({ points }) => ({ points, style: CHOICE })), ...about];
}
