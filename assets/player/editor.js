// Drawing on the stage. An edit shows at once, and goes to the server as a numbered command.

const CLICK_PIXELS = 4;
const GRID_PIXELS = 30;
const LIVE_DRAG_POINTS = 300; // up to this many, the algorithm runs again while a point is dragged

export class Editor {
  constructor(player, surface) {
    this.player = player;
    this.surface = surface;
    this.selected = new Set();
    this.sent = 0;
    this.answered = 0;
    this.blindUntil = 0; // after an undo, only the server knows which point is which
    this.settings = { drawing: true, second: false, snapping: false };
    surface.addEventListener("pointerdown", (event) => this.press(event));
    surface.addEventListener("pointermove", (event) => this.move(event));
    surface.addEventListener("pointerup", (event) => this.release(event));
    surface.addEventListener("pointercancel", () => (this.drag = null));
    surface.addEventListener("pointerleave", () => this.showTooltip(null));
  }

  get actions() {
    const set = (changes) => this.configure(changes);
    const blindly = (action) => () => {
      if (!this.player.live || this.player.sharing.lost) return;
      this.select([]);
      this.blindUntil = this.send({ action });
    };
    return {
      draw: () => set({ drawing: true }),
      pan: () => set({ drawing: false }),
      firstSet: () => set({ second: false, drawing: true }),
      secondSet: () => set({ second: true, drawing: true }),
      snap: () => set({ snapping: !this.settings.snapping }),
      undo: blindly("undo"),
      redo: blindly("redo"),
      clear: () => this.clear(),
      remove: () => this.remove(),
      deselect: () => {
        this.player.putAside();
        this.select([]);
      },
      cancel: () => this.send({ action: "cancel" }),
    };
  }

  configure(changes) {
    const { drawing, second, snapping } = Object.assign(this.settings, changes);
    const pressed = { draw: drawing, pan: !drawing, firstSet: !second, secondSet: second, snap: snapping };
    for (const [name, on] of Object.entries(pressed)) this.player.button(name).ariaPressed = on;
    this.player.setPanning(!drawing);
    this.surface.style.touchAction = "none";
    this.player.paint();
  }

  /** The server has answered. `live` is null where there is none. */
  confirm(live, film) {
    this.answered = live?.commands ?? 0;
    this.player.button("undo").disabled = !live?.canUndo;
    this.player.button("redo").disabled = !live?.canRedo;
    this.player.find(".sets").hidden = film.split === null;
    if (this.drag?.place) film.splice(this.drag.point, 1, film.toStage(this.drag.place));
  }

  send(command) {
    this.player.channel.command = JSON.stringify({ ...command, number: ++this.sent });
    return this.sent;
  }

  /** The lines to snap to. Their spacing is a power of two, so snapped points are exactly in line. */
  get grid() {
    if (!this.settings.snapping) return null;
    const { camera, film } = this.player;
    const { left, right, bottom, top } = camera.bounds;
    const spacing = 2 ** Math.ceil(Math.log2((GRID_PIXELS / camera.scale) * film.radius));
    const [x, y] = film.toStage(film.toWorld([left, bottom]).map((v) => Math.ceil(v / spacing) * spacing));
    const grid = { spacing, key: camera.key, xs: [], ys: [] };
    for (let i = 0; i <= Math.max(camera.width, camera.height) / GRID_PIXELS; i++) {
      const offset = (i * spacing) / film.radius;
      grid.xs.push(x + offset, x + offset, NaN, left, right, NaN);
      grid.ys.push(bottom, top, NaN, y + offset, y + offset, NaN);
    }
    return grid;
  }

  pixel(event) {
    const { left, top } = this.surface.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  /** The place under a pixel, on the grid or else with no more digits than a pixel deserves. */
  placeAt(pixel) {
    const { camera, film } = this.player;
    const place = film.toWorld(camera.toStage(pixel));
    const spacing = this.grid?.spacing;
    if (spacing) return place.map((value) => Math.round(value / spacing) * spacing);
    const exponent = Math.floor(Math.log10(film.radius / camera.scale));
    return place.map((value) => {
      const count = Math.round(value / 10 ** exponent);
      return Number.isSafeInteger(count) ? Number(`${count}e${exponent}`) : value;
    });
  }

  get canEdit() {
    const { live, sharing } = this.player;
    return Boolean(live) && !sharing.lost && this.answered >= this.blindUntil;
  }

  /** The one point whose history is on show: one that was picked, not one that was dragged. */
  get inspected() {
    return this.picked && this.selected.size === 1 ? [...this.selected][0] : null;
  }

  press(event) {
    const { camera, film, quiz } = this.player;
    this.drag = null;
    if (event.button !== 0 || !event.isPrimary) return;
    const from = this.pixel(event);
    const editing = this.canEdit && this.settings.drawing && !quiz.question;
    const point = camera.pointAt(film, from, event.pointerType === "touch" ? 22 : 11);
    this.drag = { from, point, editing };
    if (editing) this.surface.setPointerCapture(event.pointerId);
  }

  move(event) {
    const { camera, film } = this.player;
    const { drag } = this;
    const pixel = this.pixel(event);
    if (!drag) return this.showTooltip(event.buttons ? null : camera.pointAt(film, pixel));
    drag.moved ||= Math.hypot(pixel[0] - drag.from[0], pixel[1] - drag.from[1]) > CLICK_PIXELS;
    if (!drag.moved || !drag.editing || drag.point === null) return;
    drag.place = this.placeAt(pixel);
    film.splice(drag.point, 1, film.toStage(drag.place));
    this.edited([drag.point]);
    this.showTooltip(drag.point);
    if (film.size <= LIVE_DRAG_POINTS && this.answered === this.sent) this.sendMove(drag);
  }

  release(event) {
    const { drag } = this;
    this.drag = null;
    if (!drag) return;
    const { quiz } = this.player;
    if (drag.place) this.sendMove(drag);
    else if (drag.moved) return;
    else if (quiz.question) quiz.answerAt(drag.from);
    else if (drag.point !== null) this.click(drag.point, event.shiftKey);
    else if (drag.editing && !this.player.why.picks) this.add(this.placeAt(drag.from));
    else this.select([]);
  }

  sendMove(drag) {
    const [x, y] = drag.place;
    this.send({ action: "move", index: drag.point, x, y, amend: Boolean(drag.begun) });
    drag.begun = true;
  }

  add([x, y]) {
    const { film } = this.player;
    const { second } = this.settings;
    const toFirst = film.split !== null && !second;
    const point = toFirst ? film.split++ : film.size;
    film.splice(point, 0, film.toStage([x, y]));
    this.send({ action: "add", x, y, second });
    this.edited([]);
    return point;
  }

  remove() {
    const { film } = this.player;
    const indices = [...this.selected].sort((a, b) => b - a);
    if (!indices.length || !this.canEdit) return;
    for (const point of indices) {
      film.splice(point, 1);
      if (film.split !== null && point < film.split) film.split--;
    }
    this.send({ action: "delete", indices });
    this.edited([]);
  }

  clear() {
    const { film } = this.player;
    film.splice(0, film.size);
    film.split &&= 0;
    this.send({ action: "clear" });
    this.edited([]);
  }

  edited(selection) {
    this.player.camera.fitted = this.picked = false;
    this.showTooltip(null);
    this.selected = new Set(selection);
    this.player.repaint();
    this.select(selection);
  }

  /** A point goes to the pair being asked about, or to the guess, or else has its history shown. */
  click(point, adding) {
    const { why, opening } = this.player;
    const taker = adding ? null : why.picks ? why : opening.guessing ? opening : null;
    if (!taker) return this.pick(point, adding);
    taker.pick(point);
    this.showTooltip(null);
    this.picked = false;
    return this.select(taker === opening ? [point] : []);
  }

  pick(point, adding) {
    this.picked = true;
    const others = adding ? [...this.selected].filter((other) => other !== point) : [];
    this.select(adding && this.selected.has(point) ? others : [...others, point]);
  }

  select(points) {
    this.selected = new Set(points);
    this.player.button("remove").disabled = !this.selected.size;
    this.player.paint();
  }

  showTooltip(point) {
    const { camera, film, live } = this.player;
    const tooltip = this.player.find(".tooltip");
    const drawing = live && this.settings.drawing;
    this.surface.style.cursor = this.player.quiz.question ? "pointer" : !drawing ? "grab" : point !== null ? "move" : this.player.why.picks ? "default" : "crosshair";
    tooltip.hidden = point === null;
    if (point === null) return;
    const place = film.place(point);
    const digits = film.points instanceof Float32Array ? 6 : 12;
    const tidy = (value) => (Math.abs(value) < film.radius * 1e-14 ? 0 : +value.toPrecision(digits));
    tooltip.textContent = `${film.fullName(point)}: (${film.toWorld(place).map(tidy).join(", ")})`;
    const [left, top] = camera.toPixels(place);
    Object.assign(tooltip.style, { left: `${left}px`, top: `${top}px` });
  }
}
