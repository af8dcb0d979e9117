// Drawing on the stage. An edit shows at once, and goes to the server as a numbered command.

import { Offer } from "./offer.js";
import { Outbox } from "./outbox.js";

const CLICK_PIXELS = 4;
const TAP_PIXELS = 10; // a finger wobbles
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
    this.unanswered = []; // the edits on show that the last whole film does not include
    this.outbox = player.mode === "file" ? null : ((player.comparison ?? this).outbox ??= new Outbox());
    this.offer = new Offer(player.find(".over-stage"));
    this.settings = { drawing: true, second: false, snapping: false };
    surface.addEventListener("pointerdown", (event) => this.press(event));
    surface.addEventListener("pointermove", (event) => this.move(event));
    // A `pointermove` waits for the next frame. Where there is a `pointerrawupdate`, the server hears sooner.
    surface.addEventListener("pointerrawupdate", (event) => this.drag && this.dragTo(event));
    surface.addEventListener("pointerup", (event) => this.release(event));
    surface.addEventListener("pointercancel", () => (this.drag = null));
    surface.addEventListener("pointerleave", () => this.showTooltip(null));
  }

  get actions() {
    const set = (changes) => this.configure(changes);
    const drawing = (changes) => {
      this.drawsAtCue = this.player.cue;
      set({ ...changes, drawing: true });
    };
    return {
      draw: () => drawing(),
      pan: () => set({ drawing: false }),
      firstSet: () => drawing({ second: false }),
      secondSet: () => drawing({ second: true }),
      snap: () => set({ snapping: !this.settings.snapping }),
      undo: () => this.travel("undo"),
      redo: () => this.travel("redo"),
      clear: () => this.clear(),
      remove: () => this.remove(),
      deselect: () => {
        this.player.putAside();
        this.offer.withdraw();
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
    const later = this.unanswered.filter(({ number }) => number > live.commands);
    if (!film.isExcerpt) {
      this.answered = live?.commands ?? 0;
      this.player.button("undo").disabled = !live?.canUndo;
      this.player.button("redo").disabled = !live?.canRedo;
      this.player.find(".sets").hidden = film.split === null;
      const { points, goneAt, labels, split } = film;
      this.confirmed = { points, goneAt, labels: labels?.slice(), split };
      this.unanswered = later;
    }
    for (const command of later) this.show(command);
    this.offer.withdraw();
    if (this.drag?.place) film.splice(this.drag.point, 1, film.toStage(this.drag.place));
  }

  send(command) {
    const numbered = { ...command, number: ++this.sent };
    this.player.channel.command = JSON.stringify(numbered);
    this.player.excerpts.noteSent(numbered);
    return this.sent;
  }

  /** An edit is shown at once, and stays in the outbox until the address includes it. */
  edit(command, place = null) {
    this.show(command);
    this.player.button("undo").disabled = false;
    this.unanswered.push({ ...command, number: this.send({ ...this.outbox.add(command), place }) });
  }

  show({ action, x, y, second, index, indices }) {
    const { film } = this.player;
    if (action === "add") film.splice(film.split === null || second ? film.size : film.split++, 0, film.toStage([x, y]));
    if (action === "move") film.splice(index, 1, film.toStage([x, y]));
    for (const point of indices ?? []) {
      film.splice(point, 1);
      if (film.split !== null && point < film.split) film.split--;
    }
    if (action === "clear") {
      film.splice(0, film.size);
      film.split &&= 0;
    }
  }

  /** Undo or redo. An unanswered edit is taken back here, and any other must wait for the server. */
  travel(action) {
    const { film, live, sharing } = this.player;
    if (!live || sharing.lost) return;
    const last = action === "undo" && this.canEdit ? this.unanswered.findLastIndex(({ amend }) => !amend) : -1;
    const number = this.send(this.outbox.add({ action }));
    if (last < 0) {
      this.blindUntil = number;
      return this.select([]);
    }
    this.unanswered.length = last;
    Object.assign(film, this.confirmed, { labels: this.confirmed.labels?.slice() });
    for (const command of this.unanswered) this.show(command);
    return this.edited([]);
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
    return Boolean(live) && !sharing.lost && !this.outbox.restoring && this.answered >= this.blindUntil;
  }

  /** The one point whose history is on show: one that was picked, not one that was dragged. */
  get inspected() {
    return this.picked && this.selected.size === 1 && !this.player.excerpts.onShow ? [...this.selected][0] : null;
  }

  press(event) {
    const { camera, film, quiz } = this.player;
    this.drag = null;
    this.offer.withdraw();
    if (event.button !== 0 || !event.isPrimary) return;
    const from = this.pixel(event);
    const editing = this.canEdit && this.settings.drawing && (!quiz.question || Boolean(this.player.lesson));
    const point = camera.pointAt(film, from, event.pointerType === "touch" ? 22 : 11);
    this.drag = { from, point, editing };
    if (editing) this.surface.setPointerCapture(event.pointerId);
  }

  move(event) {
    const { camera, film } = this.player;
    const { drag } = this;
    if (!drag) return this.showTooltip(event.buttons ? null : camera.pointAt(film, this.pixel(event)));
    this.dragTo(event);
    if (!drag.place) return;
    film.splice(drag.point, 1, film.toStage(drag.place));
    this.edited([drag.point]);
    this.showTooltip(drag.point);
  }

  dragTo(event) {
    const { drag } = this;
    const pixel = this.pixel(event);
    drag.moved ||= Math.hypot(pixel[0] - drag.from[0], pixel[1] - drag.from[1]) > (event.pointerType === "touch" ? TAP_PIXELS : CLICK_PIXELS);
    if (!drag.moved || !drag.editing || drag.point === null) return;
    const place = this.placeAt(pixel);
    if (`${place}` !== `${drag.place}`) drag.place = place; // the same place is not sent twice
    this.continueDrag();
  }

  /** Sends the dragged point's newest place, once the one before has been answered. */
  continueDrag() {
    const { drag, player } = this;
    if (!drag?.place || drag.place === drag.sent || player.film.size > LIVE_DRAG_POINTS) return;
    if (Math.max(this.answered, player.excerpts.answered) === this.sent) this.sendMove(drag);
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
    else if (drag.editing && !this.player.why.picks && !this.player.probe.isHeld) this.addAt(drag.from);
    else this.select([]);
  }

  sendMove(drag) {
    const [x, y] = drag.place;
    const { film, excerpts } = this.player;
    const command = { action: "move", index: drag.point, x, y, amend: Boolean(drag.sent) };
    const atRest = drag.place === drag.sent; // let go where it already was, so the whole film is due
    this.edit(command, atRest || film.size > LIVE_DRAG_POINTS ? null : excerpts.place);
    drag.sent = drag.place;
  }

  /** A lesson asks first, unless the reader has taken up a drawing tool at this stop. */
  addAt(pixel) {
    const { live, cue } = this.player;
    const place = this.placeAt(pixel);
    if (live.view.view !== "lessons" || this.drawsAtCue === cue) return this.add(place);
    this.select([]);
    return this.offer.show(pixel, () => this.canEdit && this.add(place));
  }

  add([x, y]) {
    const { split, size } = this.player.film;
    const { second } = this.settings;
    this.edit({ action: "add", x, y, second });
    this.edited([]);
    return split === null || second ? size : split;
  }

  remove() {
    const indices = [...this.selected].sort((a, b) => b - a);
    if (!indices.length || !this.canEdit) return;
    this.edit({ action: "delete", indices });
    this.edited([]);
  }

  clear() {
    this.drawsAtCue = this.player.cue;
    this.edit({ action: "clear" });
    this.edited([]);
  }

  edited(selection) {
    this.player.camera.fitted = this.picked = false;
    this.showTooltip(null);
    this.selected = new Set(selection);
    this.player.paintAfter(() => {
      this.player.repaint();
      this.select(selection);
    });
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
