// The view. One scale serves both axes, so circles stay round at every size and zoom.

const MARGINS = [46, 32]; // pixels round the points, for their names
const MOST_MARGIN = 0.1; // of a small stage
const CLOSE_UP = 0.3; // of the stage, for the points of a row
const MOST_SCALE = 1e9;
const WIDEST = 4.4; // stage units, of which the points take 2: with more in the stage's shorter side, they crowd
const DISC_MARGIN = 6; // pixels
const NAME_ROOM = 0.12; // stage units round the points, in a view that is widened for discs

/** The lowest and the highest corner of the box round each disc among these drawings. */
const discCorners = (film, items) =>
  items
    .filter((item) => film.items[item].kind === "disc")
    .map((item) => film.path(item))
    .flatMap(({ xs, ys }) => [Math.min, Math.max].map((end) => [end(...xs), end(...ys)]));

export class Camera {
  constructor(plot, surface, onMove) {
    this.plot = plot;
    this.centre = [0, 0];
    this.scale = 1; // pixels per unit
    this.fitted = true; // a view that nobody has moved or drawn in follows the window's size
    this.projected = false;
    this.inset = 0; // pixels at the right that are kept for the shelves
    this.home = { centre: [0, 0], scale: 1 }; // the view that `fit` last chose
    this.mayFollow = false; // whether a fitted view leaves its home to follow the action
    this.pointsReach = [1, 1]; // the largest |x| and |y| of the points that were last fitted
    this.discCorners = []; // of the boxes round the discs that a fitted view shows with the points
    this.applying = false;
    // Bokeh's pan and zoom tools move the ranges, and the camera follows them.
    const follow = () => {
      if (this.applying) return;
      const { x_range: x, y_range: y } = plot;
      this.centre = [(x.start + x.end) / 2, (y.start + y.end) / 2];
      this.scale = this.width / (x.end - x.start);
      this.fitted = false;
      onMove();
    };
    plot.x_range.change.connect(follow);
    plot.y_range.change.connect(follow);
    // Any change of the ranges makes Bokeh paint its figure, so they are set only when a tool is about to need them.
    for (const type of ["pointerdown", "wheel"]) surface.addEventListener(type, () => this.apply(), { capture: true, passive: true });
  }

  get width() {
    return this.plot.inner_width || 1;
  }

  get height() {
    return this.plot.inner_height || 1;
  }

  /** Marks grow with the stage, so that a projected page can be read from the back row. */
  get boldness() {
    if (this.projected) return Math.max(1, Math.min(this.height / 360, this.width / 480));
    return Math.max(1, Math.min(this.height / 500, this.width / 750, 1.6));
  }

  get following() {
    return this.mayFollow && this.fitted;
  }

  get key() {
    return `${this.centre} ${this.scale} ${this.width} ${this.height}`;
  }

  get bounds() {
    const [left, top] = this.toStage([0, 0]);
    const [right, bottom] = this.toStage([this.width, this.height]);
    return { left, right, bottom, top };
  }

  toStage([px, py]) {
    const [x, y] = this.centre;
    return [x + (px - this.width / 2) / this.scale, y - (py - this.height / 2) / this.scale];
  }

  toPixels([x, y]) {
    const [cx, cy] = this.centre;
    return [(x - cx) * this.scale + this.width / 2, (cy - y) * this.scale + this.height / 2];
  }

  fit(film) {
    const half = film.size ? [0, 0] : [1, 0.7];
    film.points.forEach((value, i) => (half[i % 2] = Math.max(half[i % 2], Math.abs(value))));
    if (!half[0] && !half[1]) half.fill(4);
    const room = [this.width - this.inset, this.height].map((side, axis) =>
      Math.max(side / 2 - Math.min(MARGINS[axis] * this.boldness, side * MOST_MARGIN), 10),
    );
    this.scale = Math.min(room[0] / half[0], room[1] / half[1]);
    this.centre = [this.inset / 2 / this.scale, 0];
    this.home = { centre: this.centre, scale: this.scale };
    this.pointsReach = half;
    Object.assign(this, this.viewWith(this.discCorners));
    this.fitted = true;
  }

  /** Fits the points and the discs among these drawings. Every later `fit` does too, until the next call. */
  fitWithDiscs(film, items) {
    this.discCorners = discCorners(film, items);
    this.fit(film);
  }

  /** The home view, widened to show these places too, but never so far that the points are hard to tell apart. */
  viewWith(places) {
    if (!places.length) return this.home;
    const sides = [this.width - this.inset, this.height];
    const reach = this.pointsReach.map((half) => half + NAME_ROOM);
    const ranges = reach.map((half, axis) => [-half, half, ...places.map((place) => place[axis])]).map((all) => [Math.min(...all), Math.max(...all)]);
    const whole = Math.min(...ranges.map(([low, high], axis) => (sides[axis] - 2 * DISC_MARGIN) / (high - low)));
    const scale = Math.min(this.home.scale, Math.max(whole, Math.min(...sides) / WIDEST));
    const [x, y] = ranges.map(([low, high], axis) => {
      const slack = Math.max(sides[axis] / 2 / scale - reach[axis], 0); // the points stay in view
      return Math.max(-slack, Math.min((low + high) / 2, slack));
    });
    return { centre: [x + this.inset / 2 / scale, y], scale };
  }

  showsDiscs(film, items) {
    const pixels = discCorners(film, items).map((place) => this.toPixels(place));
    return pixels.every(([x, y]) => x >= 0 && x <= this.width - this.inset && y >= 0 && y <= this.height);
  }

  showsAll(film) {
    const { left, right, bottom, top } = this.bounds;
    return film.points.every((value, i) => (i % 2 ? bottom <= value && value <= top : left <= value && value <= right));
  }

  /** Look closely at a few points, but never from farther off than `fit` does. */
  closeUp(film, points) {
    this.fit(film);
    const ranges = [0, 1].map((axis) => points.map((point) => film.place(point)[axis])).map((all) => [Math.min(...all), Math.max(...all)]);
    const extent = Math.max(...ranges.map(([low, high]) => high - low));
    const wanted = extent ? (CLOSE_UP * Math.min(this.width, this.height)) / extent : this.scale * Math.sqrt(film.size);
    if (wanted <= this.scale) return;
    const [[x, y], scale] = [ranges.map(([low, high]) => (low + high) / 2), Math.min(wanted, MOST_SCALE)];
    Object.assign(this, { centre: [x + this.inset / 2 / scale, y], scale, fitted: false });
  }

  /** Each film has its own coordinates. Keep looking at the same part of the world. */
  carry(from, to) {
    this.centre = to.toStage(from.toWorld(this.centre));
    this.scale *= to.radius / from.radius;
  }

  apply() {
    const { left, right, bottom, top } = this.bounds;
    const { x_range: x, y_range: y } = this.plot;
    const drift = Math.hypot(x.start - left, x.end - right, y.start - bottom, y.end - top) * this.scale;
    if (drift < 1e-6) return; // pixels
    this.applying = true;
    this.plot.x_range.setv({ start: left, end: right }, { sync: false });
    this.plot.y_range.setv({ start: bottom, end: top }, { sync: false });
    this.applying = false;
  }

  /** The nearest point within reach of a pixel, or null. Of copies, the last. */
  pointAt(film, pixel, reach = 11) {
    const [x, y] = this.toStage(pixel);
    let nearest = null;
    let least = (reach / this.scale) ** 2;
    for (let i = 0; i < film.size; i++) {
      const gap = (film.points[2 * i] - x) ** 2 + (film.points[2 * i + 1] - y) ** 2;
      if (gap <= least) [nearest, least] = [i, gap];
    }
    return nearest;
  }
}
