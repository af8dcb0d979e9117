// A film, as explorer/films/film.py describes it, unpacked for random access.

const ARRAY_TYPES = { float64: Float64Array, float32: Float32Array, uint16: Uint16Array, uint8: Uint8Array };
export const NEVER = 0xffff;

export function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

const unpack = ({ dtype, base64 }) => new ARRAY_TYPES[dtype](bytesOf(base64).buffer);

/** An exported file holds its film gzipped. */
export function inflate(base64) {
  const stream = new Blob([bytesOf(base64)]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).json();
}

export class Film {
  constructor(data) {
    Object.assign(this, data);
    this.points = unpack(data.points);
    this.goneAt = data.goneAt ? unpack(data.goneAt) : new Uint16Array(this.size).fill(NEVER);
    if (data.strip) {
      const { ends, heights, measuredAt, answer } = data.strip;
      this.strip = { ends: unpack(ends), heights: unpack(heights), measuredAt: unpack(measuredAt), answer };
    }
    this.phases = [];
    let shown = {};
    this.frames.forEach((frame, step) => {
      frame.shown = shown = { ...shown, ...frame.changes };
      for (const name in frame.changes) if (shown[name] === null) delete shown[name];
      if (frame.phase !== this.phases.at(-1)?.title) {
        this.phases.push({ title: frame.phase, start: step, length: 0 });
      }
      this.phases.at(-1).length++;
    });
  }

  /** A film with phases and steps, and nothing to draw. */
  static timeline(frames) {
    return new Film({ frames, items: [], points: { dtype: "float64", base64: "" } });
  }

  get size() {
    return this.points.length / 2;
  }

  get last() {
    return Math.max(this.frames.length - 1, 0);
  }

  name(point) {
    const second = this.split !== null && point >= this.split;
    return `${this.prefixes[Number(second)]}${second ? point - this.split : point}`;
  }

  fullName(point) {
    const label = this.labels?.[point]?.slice(0, 60);
    return label ? `${this.name(point)} (${label})` : this.name(point);
  }

  reason(point) {
    return this.reasons[(this.unpackedCauses ??= unpack(this.causes))[point]];
  }

  /** Every variable, in words. */
  valuesAt(step) {
    const values = Object.assign({}, ...this.frames.slice(0, step + 1).map((frame) => frame.values));
    return Object.fromEntries(Object.entries(values).filter(([, text]) => text !== null));
  }

  /** A cue names a step from 1, or the nth time that a line runs. By default, the finished picture, or the first prediction. */
  stepFor({ step, line, nth = 1, predict, detail, proof }) {
    const suits = (frame) => (predict ? frame.question : proof ? frame.proof : frame.key || detail !== "key");
    const times = this.frames.flatMap((frame, at) => (line && frame.line === line && suits(frame) ? [at] : []));
    if (nth <= times.length) return predict ? Math.max(times[nth - 1] - 1, 0) : times[nth - 1];
    if (step) return step - 1;
    return predict ? Math.max(this.frames.findIndex(suits) - 1, 0) : this.last;
  }

  /** One more point is picked for a pair. It pushes out the oldest, or the one from its own set. */
  pairedWith(picks, point) {
    const partners = picks.filter((other) => this.split === null || other < this.split !== point < this.split);
    return [...partners.slice(-1), point];
  }

  pairInStrip(place) {
    return [this.strip.ends[2 * place], this.strip.ends[2 * place + 1]];
  }

  placeInStrip([i, j]) {
    const { ends, heights } = this.strip;
    return heights.findIndex((_, place) => ends[2 * place] === i && ends[2 * place + 1] === j);
  }

  /** On the stage, in the run's metric. */
  distance(a, b) {
    const { points, metric } = this;
    const [dx, dy] = [Math.abs(points[2 * a] - points[2 * b]), Math.abs(points[2 * a + 1] - points[2 * b + 1])];
    const long = Math.max(dx, dy);
    return metric === null || !long ? long : long * (1 + (Math.min(dx, dy) / long) ** metric) ** (1 / metric);
  }

  place(point) {
    return [this.points[2 * point], this.points[2 * point + 1]];
  }

  toWorld([x, y]) {
    return [x * this.radius + this.centre[0], y * this.radius + this.centre[1]];
  }

  toStage([x, y]) {
    return [(x - this.centre[0]) / this.radius, (y - this.centre[1]) / this.radius];
  }

  phaseAt(step) {
    return this.phases.findLast((phase) => phase.start <= step);
  }

  /** The step of this film that is most like `step` of another: same phase, same place among those that `suit`. */
  counterpart(other, step, suits = () => true) {
    if (step === other.last) return this.last;
    const old = other.phaseAt(step);
    const phase = this.phases.find(({ title }) => title === old.title);
    const among = (film, { start, length }) => Array.from({ length }, (_, i) => start + i).filter((at) => suits(film.frames[at]));
    const [before, now] = [among(other, old), phase ? among(this, phase) : []];
    if (now.length) return now[Math.min(before.indexOf(step), now.length - 1)];
    const later = this.frames.findIndex((frame, at) => at >= (phase?.start ?? step) && suits(frame));
    return later < 0 ? this.last : later;
  }

  /** The drawings or the side cards of a step, each with its variable's name. */
  itemsAt(step, { cards = false } = {}) {
    return Object.entries(this.frames[step]?.shown ?? {})
      .map(([name, id]) => ({ name, id, ...this.items[id] }))
      .filter((item) => "card" in item === cards);
  }

  /** The legend of a step, less what a question keeps off the stage. */
  legendAt(step, question) {
    const legend = (at) => this.legends[this.frames[at].legend];
    if (!question) return legend(step);
    const [shown, own] = [this.itemsOnStage(step, question), this.itemsAt(step)].map((items) => items.map(({ style }) => style));
    const cloud = legend(step).filter(([, style]) => !own.includes(style));
    const lasting = legend(step).filter(([, style]) => shown.includes(style) && this.styles[style].front);
    const behind = legend(step + 1).filter(([, style]) => shown.includes(style) && !this.styles[style].front);
    return [...cloud, ...behind, ...lasting];
  }

  /** A question is asked on the next step's structure, without the marks of the last decision. */
  itemsOnStage(step, question) {
    if (!question) return this.itemsAt(step);
    const behind = ({ style }) => !this.styles[style].front;
    const lasting = this.itemsAt(step).filter((item) => item.lasting && !behind(item));
    return [...this.itemsAt(step + 1).filter(behind), ...lasting];
  }

  /** A drawing's vertices, put together from the tails of its earlier versions. */
  path(id) {
    const tail = (item) => (item.unpacked ??= unpack(item.tail));
    let item = this.items[id];
    const length = item.shared + tail(item).length / 2;
    const xs = new Float64Array(length);
    const ys = new Float64Array(length);
    for (let end = length; end > 0; item = this.items[item.earlier]) {
      for (; end > item.shared; end--) {
        xs[end - 1] = tail(item)[2 * (end - 1 - item.shared)];
        ys[end - 1] = tail(item)[2 * (end - 1 - item.shared) + 1];
      }
    }
    return { xs, ys };
  }

  /** Show an edit at once. The server's next film confirms it. */
  splice(point, removed, place) {
    const spliced = (array, at, count, added) => {
      const result = new array.constructor(array.length - count + added.length);
      result.set(array.subarray(0, at));
      result.set(added, at);
      result.set(array.subarray(at + count), at + added.length);
      return result;
    };
    this.points = spliced(this.points, 2 * point, 2 * removed, place ?? []);
    if (!removed || !place) this.labels?.splice(point, removed, ...(place ? [""] : []));
    this.goneAt = spliced(this.goneAt, point, removed, place ? [NEVER] : []);
  }
}
