// The player: it takes films from the channel, and keeps the figure and the panels at one step.

import { Camera } from "./camera.js";
import { Clicker } from "./clicker.js";
import { prefersStills } from "./clock.js";
import { Comparison } from "./comparison.js";
import { Debugger } from "./debugger.js";
import { listenForClicks } from "./dom.js";
import { Editor } from "./editor.js";
import { Excerpts } from "./excerpts.js";
import { Film, inflate } from "./film.js";
import { Framing } from "./framing.js";
import { keyboardEditing, listenForKeys } from "./keys.js";
import { Lesson } from "./lesson.js";
import { Opening } from "./opening.js";
import { Panels } from "./panels.js";
import { Presenting } from "./presenting.js";
import { Quiz } from "./quiz.js";
import { showRuler } from "./ruler.js";
import { Sharing } from "./sharing.js";
import { Grip } from "./stage/grip.js";
import { Probe } from "./stage/probe.js";
import { shelfWidth } from "./stage/shelves.js";
import { Stage } from "./stage/stage.js";
import { Strip } from "./strip.js";
import { Transport } from "./transport.js";
import { Why } from "./why.js";

const FEWEST_FOLLOWED = 1000; // points: among so many, the camera follows the action
const SPOTLIGHT = { colour: "current", alpha: 0.45, width: 9, dash: [], dot: 21, marker: "circle", hollow: true, front: true };

class Player {
  constructor({ channel, plot, palettes, mode }, root, surface, comparison) {
    Object.assign(this, { channel, plot, root, mode, comparison, palettes: JSON.parse(palettes) });
    this.camera = new Camera(plot, surface, () => this.paintSoon());
    this.panels = new Panels(root, () => this.paintStage());
    this.excerpts = new Excerpts(this);
    this.transport = new Transport(root, () => this.paint(), {
      onFrame: () => this.paintStage(),
      timeOf: (from, to) => this.stage.planner.journey(from, to).milliseconds,
      holdsBack: (step) => this.quiz.ask(step),
      stopsAt: (step) => this.debugger.breaksAt(step),
      skips: (step) => this.debugger.skips?.(step),
      whenReady: (act) => this.excerpts.whenWhole(act),
      onLeave: () => {
        if (this.transport.waiting) this.editor.select([]);
        this.putAside();
      },
    });
    this.editor = new Editor(this, surface);
    this.grip = new Grip(this, surface);
    this.probe = new Probe(this, surface);
    this.quiz = new Quiz(this);
    this.opening = new Opening(this);
    this.why = new Why(this);
    this.framing = new Framing(this);
    this.strip = new Strip(this);
    this.debugger = new Debugger(this);
    this.presenting = new Presenting(this);
    this.lesson = this.find(".lesson") && new Lesson(this);
    this.clicker = new Clicker(this);
    this.sharing = mode === "file" ? null : new Sharing(this);
    this.place = null; // the last film that had steps, and the step it was at
    this.spotlit = null; // the points of the row that was clicked

    this.actions = this.excerpts.guard({
      ...this.transport.actions,
      ...this.editor.actions,
      ...keyboardEditing(this),
      ...this.quiz.actions,
      ...this.opening.actions,
      ...this.why.actions,
      ...this.debugger.actions,
      ...this.presenting.actions,
      ...this.lesson?.actions,
      ...this.clicker.actions,
      ...this.sharing?.actions,
      fit: () => this.fit(),
      follow: () => this.fit({ follow: !this.camera.following }),
      zoomTo: (points) => this.zoomTo(points.split(",").map(Number)),
      help: () => this.find(".keys").showModal(),
    });
    listenForClicks(root, this.actions);
    if (comparison) comparison.join(this, surface);
    else listenForKeys((name, value) => this.actions[name]?.(value));
    if (mode !== "right") addEventListener("farpoint", ({ detail }) => this.actions[detail]());
    new MutationObserver(() => this.repaint()).observe(document.documentElement, {
      attributeFilter: ["data-theme"],
    });
    surface.setAttribute("role", "img");
    surface.ariaLabel = "The stage. The sentence below describes each step.";
  }

  find(selector) {
    return this.root.querySelector(selector);
  }

  button(action) {
    return this.find(`[data-do=${action}]`);
  }

  /** Catch up with the channel and with the size of the figure. */
  async update() {
    const { delivery, progress, download } = this.channel;
    if (delivery !== this.delivery) {
      this.delivery = delivery;
      const { packed, ...message } = JSON.parse(delivery);
      if (packed) message.film = await inflate(packed);
      if (delivery !== this.delivery) return; // a later one came while this was being unpacked
      this.receive(message);
    }
    if (!this.film) return;
    this.sharing?.hear(download);
    this.find(".busy").hidden = !progress;
    this.find(".busy span").textContent = progress;
    const size = `${this.camera.width} ${this.camera.height}`;
    if (size !== this.size) {
      this.size = size;
      this.makeRoom();
      if (this.camera.fitted) this.camera.fit(this.film);
      this.paint();
    }
  }

  receive(message) {
    if (message.excerpt) return this.excerpts.receive(message.excerpt);
    const current = !message.live || message.live.commands >= this.editor.sent;
    if (!current && this.film) return; // a newer film is on its way
    this.load(message, current);
    this.excerpts.noteWhole(message);
  }

  /** `current` is whether this is the whole film of the latest command. An excerpt brings its own step. */
  load(message, current = false) {
    this.paintAfter(() => this.takeFilm(message, current));
    this.comparison?.load();
    if (current) this.sharing?.keep();
  }

  takeFilm({ film: data, live = null, cue, step: given }, current) {
    const [old, film] = [this.film, new Film(data)];
    const { transport } = this;
    if (old?.frames.length) this.place = { film: old, span: transport.span, step: transport.waiting ? transport.last : transport.step };
    Object.assign(this, { film, live });
    this.root.host.toggleAttribute("data-live", Boolean(live));
    this.root.host.toggleAttribute("data-excerpt", Boolean(film.isExcerpt));

    const cued = current && film.frames.length > 0 && cue.number !== this.cue?.number;
    if (cued) this.cue = cue;
    const samePoints = old?.origin === film.origin && !cued;
    if (samePoints) this.camera.carry(old, film);
    this.makeRoom();
    if (!samePoints || old.run !== film.run) this.followWanted = true;
    if (!samePoints || this.camera.following || !Number.isFinite(this.camera.scale)) this.camera.fit(film);
    if (!samePoints || old.size !== film.size || old.split !== film.split) {
      this.editor.selected.clear();
      this.spotlit = null;
    }
    this.editor.confirm(live, film);

    const wasAsking = this.lesson && !cued && this.quiz.asking !== null;
    this.lesson?.load();
    this.panels.load(film);
    if (!film.isExcerpt) this.quiz.load(cued ? cue.predict : undefined);
    this.opening.load(film);
    this.why.load(film, cued ? cue : null);
    this.debugger.load(film);
    this.recolour();
    if (old && (cued || old.run !== film.run)) this.transport.pause();
    const waiting = cued ? Boolean(cue.question) : this.staysOnTheQuestion(old, film);
    const step = waiting ? 0 : cued ? film.stepFor(cue) : (given ?? this.carriedStep(film));
    const span = this.spanOf(film, step);
    this.transport.load(film, step, { waiting, span, ...(cued && !this.comparison && { detail: cue.detail ?? "every" }) });
    if (wasAsking) this.quiz.turn(true);
    if (cued && cue.predict) this.quiz.ask(this.transport.step + 1);
    if (cued) this.clicker.begin();
    if (cued && this.lesson) this.why.build();
    this.why.buildIfAwaited();
    this.editor.select(this.editor.selected);
    if (!old) this.editor.configure({ drawing: Boolean(live) });
  }

  /** The steps that a lesson's stop plays. An excerpt cannot tell, so the old span moves with its step. */
  spanOf(film, step) {
    const { span, step: oldStep } = this.transport;
    return film.isExcerpt ? (span?.map((end) => end + step - oldStep) ?? null) : (film.homework?.span ?? null);
  }

  /** A newly chosen algorithm opens on its question. Whoever brings points of their own wants the answer. */
  staysOnTheQuestion(old, film) {
    if (!old || this.mode !== "whole" || this.live.plugin) return false;
    return old.run !== film.run || (this.transport.waiting && (old.origin === film.origin || this.live.generated));
  }

  /** Edits keep the place. Another algorithm starts afresh, or on its finished picture. */
  carriedStep(film) {
    if (!this.place) return film.last;
    const { film: old, span, step } = this.place;
    const [first, last] = film.homework?.span ?? [0, film.last];
    if (step === (span?.[1] ?? old.last)) return last;
    if (step === span?.[0]) return first;
    if (old.run !== film.run) return 0;
    const { key, proof } = old.frames[step];
    if (proof && this.why.proving) return film.counterpart(old, step, (frame) => frame.proof);
    return film.counterpart(old, step, (frame) => frame.key || !key || this.transport.detail !== "key");
  }

  /** Back to the step itself. */
  putAside() {
    this.why.close();
    this.spotlit = null;
  }

  zoomTo(points) {
    this.spotlit = points;
    this.camera.closeUp(this.film, points);
    this.paint();
  }

  fit({ follow = false } = {}) {
    this.spotlit = null;
    this.followWanted = follow;
    this.camera.fit(this.film);
    this.paint();
  }

  /** Keeps a part of the stage for the shelves. Points that were all in view stay in view. */
  makeRoom() {
    const { camera, film } = this;
    const films = this.comparison?.players.map((player) => player.film ?? film) ?? [film];
    const needed = () => (this.lesson?.hasShelves === false ? 0 : Math.max(...films.map((each) => shelfWidth(each, camera))));
    const inset = film.frames.length && !film.isExcerpt ? needed() : camera.inset;
    if (inset === camera.inset) return;
    const refits = camera.fitted || (inset > camera.inset && camera.showsAll(film) && !this.editor.drag);
    camera.inset = inset;
    this.find(".ruler").style.setProperty("--inset", `${inset}px`);
    if (refits) camera.fit(film);
  }

  get canTurnLines() {
    return !this.comparison && !this.transport.isSinglePicture && !this.excerpts.onShow && !this.why.view && !this.quiz.on && !this.transport.waiting;
  }

  hold(from, to, share) {
    this.transport.hold(from, to, share, share < 1 ? from : to);
  }

  setGripping(on) {
    this.setPanning(!on && !this.editor.settings.drawing);
  }

  setPanning(on) {
    this.plot.toolbar.tools.find((tool) => tool.type === "PanTool").active = on;
  }

  recolour() {
    const palette = this.palettes[document.documentElement.dataset.theme] ?? this.palettes.light;
    for (const [name, colour] of palette === this.stage?.palette ? [] : Object.entries(palette)) {
      document.documentElement.style.setProperty(`--${name}`, colour);
    }
    this.stage = new Stage(this.find(".picture"), this.camera, this.film, palette, this.stage);
  }

  repaint() {
    this.transport.settle();
    this.why.settle();
    this.recolour();
    this.paint();
  }

  /** Makes several changes, each of which would paint, and then paints once. */
  paintAfter(change) {
    this.changing = true;
    try {
      change();
    } finally {
      this.changing = false;
    }
    this.paint();
  }

  paintSoon() {
    cancelAnimationFrame(this.request);
    this.request = requestAnimationFrame(() => this.paint());
  }

  paint() {
    const { film, why, opening, transport, camera } = this;
    if (this.changing || !film) return;
    const { step, waiting } = transport;
    const sentence = this.lesson?.sentence ?? transport.sentence;
    const question = this.quiz.show(step);
    const view = film.still ? { ...film.still, at: -1 } : (why.view ?? opening.view ?? this.quiz.view ?? this.lesson?.view ?? null);
    const spotlit = this.strip.pair ?? this.spotlit;
    const marks = [
      ...(why.view ? why.marks() : [...opening.marks(step), ...this.quiz.marks]),
      ...(spotlit ? [{ points: spotlit, style: SPOTLIGHT, full: true }] : []),
    ];
    const canFollow = film.size >= FEWEST_FOLLOWED && film.frames.length > 0 && !this.comparison && !prefersStills();
    camera.mayFollow = canFollow && this.followWanted;
    Object.assign(this.button("follow"), { hidden: !canFollow, ariaPressed: camera.following });
    this.framing.show(view?.items ?? this.lesson?.itemsMentioned ?? []);
    this.scene = { question, view, marks, waiting };
    this.stateKey = null;
    this.panels.showSentence(step, { sentence, ...this.scene });
    opening.show(step);
    why.show(view, Boolean(question));
    this.debugger.show(step);
    this.clicker.show();
    this.lesson?.show(view);
    this.paintStage();
    this.presenting.show();
    this.panels.fitSentence();
    this.sharing?.showAddressSoon();
    this.comparison?.mirror(this);
  }

  /** All that changes in each frame of a movement. */
  paintStage() {
    const { film, why, stage, scene, transport } = this;
    if (this.changing || !scene) return;
    const { step, motion } = transport;
    const { selected, grid } = this.editor;
    const item = film.frames[step]?.shown[this.debugger.lit];
    const lit = this.panels.mentions.lit ?? this.lesson?.mentions.lit ?? (item === undefined ? null : { items: [item], points: [], colour: "current" });
    stage.compose({ step, motion, selected, grid, lit, pointer: this.probe.place, built: why.built, aside: scene.view, question: scene.question, marks: scene.marks });
    showRuler(this.find(".ruler"), film, this.camera);

    const { stepShown } = stage;
    if (this.stateKey !== stepShown) {
      this.stateKey = stepShown;
      this.panels.showState(stepShown, { ...scene, marks: [...scene.marks, ...stage.ringMarks], moving: Boolean(motion) });
      const measured = motion ? stepShown - 1 : stepShown;
      this.strip.show(why.picks ? film.last : scene.waiting ? -1 : measured, why.pair);
    }
    stage.paint(); // last, because setting a canvas's font makes the browser lay out all that has changed
  }
}

export default function start(models, _source, _data, { index }) {
  const [chrome, plot, shared] = [models.chrome, models.plot, models.shared].map(
    (model) => model && index.find_one(model),
  );
  if (!chrome || !plot || !models.plot.inner_width) return;
  // Bokeh may load this module more than once, so the elements are what remember.
  const comparison = shared && (shared.el.comparison ??= new Comparison(shared.shadow_el));
  if (!chrome.el.player) {
    chrome.el.player = new Player(models, chrome.shadow_el, plot.canvas_view.events_el, comparison);
    // Bokeh looks only at the size of the whole, and misses a panel that widens within it.
    new ResizeObserver(() => plot.invalidate_layout()).observe(chrome.el.player.find(".over-stage"));
  }
  chrome.el.player.update();
}
