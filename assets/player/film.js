// A film, as explorer/frames/film.py writes it, unpacked for random access.

const ARRAY_TYPES = { float64: Float64Array, float32: Float32Array, uint16: Uint16Array };
export const NEVER = 0xffff;

function unpack({ dtype, base64 }) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new ARRAY_TYPES[dtype](bytes.buffer);
}

export class Film {
  constructor(data) {
    Object.assign(this, data);
    this.points = unpack(data.points);
    this.goneAt = data.goneAt ? unpack(data.goneAt) : new Uint16Array(this.size).fill(NEVER);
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

  get size() {
    return this.points.length / 2;
  }

  get last() {
    return Math.max(this.frames.length - 1, 0);
  }

  name(point) {
    if (this.split === null) return `${point}`;
    return point < this.split ? `p${point}` : `q${point - this.split}`;
  }

  inSecondSet(point) {
    return this.split !== null && point >= this.split;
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

  /** The step of this film that is most like `step` of another: same phase, nearest step. */
  counterpart(other, step) {
    if (step === other.last) return this.last;
    const old = other.phaseAt(step);
    const phase = this.phases.find(({ title }) => title === old.title);
    if (!phase) return Math.min(step, this.last);
    return phase.start + Math.min(step - old.start, phase.length - 1);
  }

  /** The drawings or the side cards of a step, each with its variable's name. */
  itemsAt(step, { cards = false } = {}) {
    return Object.entries(this.frames[step]?.shown ?? this.still.changes)
      .map(([name, id]) => ({ name, id, ...this.items[id] }))
      .filter((item) => "card" in item === cards);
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
    this.goneAt = spliced(this.goneAt, point, removed, place ? [NEVER] : []);
  }
}
