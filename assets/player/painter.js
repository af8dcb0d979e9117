// Puts one frame on the figure. A layer is refilled only when something on it has changed.

import { Layer, areaRow, dotRow, lineRow, tagRow } from "./layers.js";
import { rasterRow } from "./raster.js";

const MOST_MARKERS = 1200; // a larger group of points goes into the image
const ROLE_ORDER = ["structure", "second", "candidate", "rejected", "best", "current"];
const SELECTED = { colour: "point", dot: 21, marker: "circle", hollow: true };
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

  /** `turning` is { from, share } while the support lines are on their way from another step. */
  paint(step, { turning, selected, grid, question, lit }) {
    if (this.pen?.boldness !== this.camera.boldness) this.version++;
    this.pen = { palette: this.palette, boldness: this.camera.boldness };
    const drawings = [...this.drawingsAt(step, turning, question, lit), ...this.choices(step, question)];
    for (const depth of ["back", "front"]) {
      const here = drawings.filter(({ style }) => style.front === (depth === "front"));
      const guides = depth === "back" && grid ? [{ key: grid.key, path: grid, style: SNAP_GRID }] : [];
      this.fill(`${depth}Areas`, here.filter(({ style }) => style.fill), areaRow);
      this.fill(`${depth}Lines`, [...guides, ...here.filter(({ style }) => style.width)], lineRow);
    }
    this.paintCloud(step);
    this.paintDots(drawings.filter(({ style }) => style.dot), selected);
    this.paintTags(step, question);
  }

  fill(layer, drawings, makeRow) {
    const key = `${this.version} ${drawings.map((drawing) => drawing.key)}`;
    this.layers[layer].fill(key, () => drawings.map((d) => makeRow(d.path, d.style, this.pen)));
  }

  choices(step, question) {
    if (!question) return [];
    const marks = question.choices.map(({ points }) => [points, CHOICE]);
    if (question.about !== null) marks.push([[question.about], ASKED]);
    return marks.map(([points, style], i) => {
      const [xs, ys] = [0, 1].map((axis) => points.map((point) => this.film.place(point)[axis]));
      return { key: `choice ${step} ${i}`, style, path: { xs, ys }, dots: { xs, ys } };
    });
  }

  drawingsAt(step, turning, question, lit) {
    const { film } = this;
    const paths = new Map();
    const drawings = film.itemsOnStage(step, question).flatMap((item) => {
      const path = this.paths.get(item.id) ?? film.path(item.id);
      paths.set(item.id, path);
      const plain = { key: item.id, style: film.styles[item.style], path, dots: path };
      const drawing = item.angle === null ? plain : this.supportLine(plain, item, step, turning);
      if (item.name !== lit) return [drawing];
      const { width, fill, dot } = drawing.style;
      const style = { ...LIT, width: width || fill ? LIT.width : 0, dot: dot && LIT.dot };
      return [drawing, { ...drawing, key: `lit ${drawing.key}`, style }];
    });
    this.paths = paths;
    const rank = ({ style }) => ROLE_ORDER.indexOf(style.colour);
    return drawings.filter(({ path }) => path.xs.length).sort((a, b) => rank(a) - rank(b));
  }

  supportLine(drawing, item, step, turning) {
    let { angle } = item;
    let pivot = drawing.path;
    const id = turning && this.film.frames[turning.from].shown[item.name];
    const before = this.film.items[id]?.angle;
    if (typeof before === "number") {
      angle = before + (angle - before) * turning.share;
      if (turning.from < step) pivot = this.film.path(id); // the earlier step's corner, both ways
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
    const gone = this.gone[step];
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

  paintTags(step, question) {
    const { film } = this;
    this.layers.frontTags.fill(`${this.version} ${step} ${this.camera.scale} ${!question}`, () => {
      const asked = question && [question.about ?? [], ...question.choices.map(({ points }) => points)].flat();
      const spoken = asked?.map((point) => [point, film.name(point)]) ?? (film.frames[step] ?? film.still).tags;
      const tags = spoken.map(([point, text]) => [point, text, true]);
      for (let point = 0; film.named && point < film.size; point++) {
        if (film.goneAt[point] > step) tags.push([point, film.name(point), false]);
      }
      const taken = [];
      return tags.flatMap(([point, text, bold]) => {
        if (point >= film.size) return [];
        const row = tagRow(film.place(point), text, bold, this.pen);
        return makeRoom(row, this.camera, taken, point, bold) ? [row] : [];
      });
    });
  }
}

/** Move a tag off the ones already placed. A plain name that finds no room is left out. */
function makeRoom(row, camera, taken, point, needed) {
  if (taken.some((other) => other.point === point)) return false;
  const [px, py] = camera.toPixels([row.x, row.y]);
  const [half, line] = [4 * row.text.length + 2, 14].map((size) => size * camera.boldness);
  const x = px + row.x_offset + { left: half, center: 0, right: -half }[row.text_align];
  const tries = row.y_offset ? [row.y_offset, -row.y_offset, 1.9 * row.y_offset] : [0, -line, line];
  const free = (offset) =>
    taken.every((t) => Math.abs(t.x - x) > t.half + half || Math.abs(t.y - py - offset) >= line);
  const offset = tries.slice(0, needed ? 3 : 2).find(free);
  if (offset === undefined && !needed) return false;
  row.y_offset = offset ?? row.y_offset;
  taken.push({ point, x, y: py + row.y_offset, half });
  return true;
}
