// The player: it takes films from the channel, and keeps the figure and the panels at one step.

import { Camera } from "./camera.js";
import { Editor } from "./editor.js";
import { Film } from "./film.js";
import { listenForKeys } from "./keys.js";
import { Painter } from "./painter.js";
import { Panels } from "./panels.js";
import { Transport } from "./transport.js";

class Player {
  constructor({ channel, plot, layers, palettes }, root, surface) {
    Object.assign(this, { channel, plot, root, palettes: JSON.parse(palettes) });
    this.camera = new Camera(plot, () => this.paintSoon());
    this.painter = new Painter(layers, this.camera);
    this.panels = new Panels(root);
    this.transport = new Transport(root, () => this.paint());
    this.editor = new Editor(this, surface);
    this.place = null; // the last film that had steps, and the step it was at

    const actions = (this.actions = {
      ...this.transport.actions,
      ...this.editor.actions,
      fit: () => this.fit(),
      help: () => this.find(".keys").showModal(),
    });
    root.addEventListener("click", (event) => actions[event.target.closest("[data-do]")?.dataset.do]?.());
    listenForKeys((name) => actions[name]());
    addEventListener("farpoint-help", actions.help);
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
  update() {
    const { delivery, progress } = this.channel;
    if (delivery !== this.delivery) {
      this.delivery = delivery;
      this.receive(JSON.parse(delivery));
    }
    this.find(".busy").hidden = !progress;
    this.find(".busy span").textContent = progress;
    const size = `${this.camera.width} ${this.camera.height}`;
    if (size !== this.size) {
      this.size = size;
      if (this.camera.fitted) this.camera.fit(this.film);
      else this.camera.apply();
      this.paint();
    }
  }

  receive({ film: data, live = null, step = null }) {
    if (live && live.commands < this.editor.sent) return; // a newer film is on its way
    const [old, film] = [this.film, new Film(data)];
    if (old?.frames.length) this.place = { film: old, step: this.transport.step };
    Object.assign(this, { film, live });
    this.root.host.toggleAttribute("data-live", Boolean(live));

    const samePoints = old?.origin === film.origin;
    if (samePoints) this.camera.carry(old, film);
    if (!samePoints || !Number.isFinite(this.camera.scale)) this.camera.fit(film);
    if (!samePoints || old.size !== film.size || old.split !== film.split) this.editor.selected.clear();
    this.editor.confirm(live, film);

    this.panels.load(film);
    this.recolour();
    if (old && old.run !== film.run) this.transport.pause();
    this.transport.load(film, this.startingStep(film, step));
    this.editor.select(this.editor.selected);
    if (!old) this.editor.configure({ drawing: Boolean(live) });
  }

  /** A page opens on the finished picture, or at the step it was asked for. Edits keep the place. */
  startingStep(film, asked) {
    if (!this.place) return asked === null ? film.last : asked - 1;
    const { film: old, step } = this.place;
    if (old.run === film.run) return film.counterpart(old, step);
    return step === old.last ? film.last : 0;
  }

  fit() {
    this.camera.fit(this.film);
    this.paint();
  }

  setPanning(on) {
    this.plot.toolbar.tools.find((tool) => tool.type === "PanTool").active = on;
  }

  recolour() {
    const palette = this.palettes[document.documentElement.dataset.theme] ?? this.palettes.light;
    for (const [name, colour] of Object.entries(palette)) {
      document.documentElement.style.setProperty(`--${name}`, colour);
    }
    this.painter.reset(this.film, palette);
  }

  repaint() {
    this.recolour();
    this.paint();
  }

  paintSoon() {
    cancelAnimationFrame(this.request);
    this.request = requestAnimationFrame(() => this.paint());
  }

  paint() {
    const { step, turning } = this.transport;
    const { selected, grid } = this.editor;
    this.painter.paint(step, { turning, selected, grid });
    this.panels.show(step, this.painter.gone[step]);
  }
}

export default function start(models, _source, _data, { index }) {
  const [chrome, plot] = [models.chrome, models.plot].map((model) => index.find_one(model));
  if (!chrome || !plot || !models.plot.inner_width) return;
  // Bokeh may load this module more than once, so the element is what remembers its player.
  chrome.el.player ??= new Player(models, chrome.shadow_el, plot.canvas_view.events_el);
  chrome.el.player.update();
}
