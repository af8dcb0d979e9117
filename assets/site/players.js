// The players of a view. They are the served page's Bokeh models, and this is the far end of their channels.

import { fetchCompressed, runScript } from "./files.js";

/** @import { AdvanceFilm, Send } from "./types" */

/** @type {Record<string, string[]>} */
const MODES = { compare: ["left", "right"], embed: ["embed"] };

export class Players {
  /**
   * @param {string} view
   * @param {Send} send
   */
  constructor(view, send) {
    this.send = send;
    this.modes = MODES[view] ?? ["whole"];
    const models = fetchCompressed(`${view === "code" ? "explore" : view}.bin`);
    this.downloaded = Promise.all([models, runScript("bokeh.js")]);
    /** @type {Record<string, any>} Each player's channel. Until Bokeh has made it, a plain object keeps its values. */
    this.channels = Object.fromEntries(this.modes.map((mode) => [mode, {}]));
    /** @type {Record<string, object>} What each player was last meant to show, so that a slow fetch cannot undo a later film. */
    this.latest = {};
    /** @type {Record<string, string>} The film made in advance that each player has, with its cue and command. */
    this.onShow = {};
    /** @type {Promise<void> | undefined} */
    this.embedded = undefined;
  }

  /** @type {(mode: string, fields: Record<string, string>) => void} */
  tell(mode, fields) {
    if (fields.delivery) [this.latest[mode], this.onShow[mode]] = [fields, ""];
    const channel = this.channels[mode];
    if (channel.setv) channel.setv(fields);
    else Object.assign(channel, fields);
    if (this.modes.every((each) => this.channels[each].delivery)) this.embedded ??= this.embed();
  }

  /** @type {(mode: string, film: AdvanceFilm) => Promise<void>} */
  async showAdvance(mode, { film, live, cue }) {
    const [order, name] = [{}, `${film} ${cue.number} ${live.commands}`];
    this.latest[mode] = order;
    // When Python is ready, the engine names the film that the reader is already watching.
    if (name === this.onShow[mode]) return this.tell(mode, { progress: "" });
    const parts = await Promise.all(film.map((file) => fetchCompressed(`advance/${file}`)));
    if (this.latest[mode] !== order) return;
    const fields = parts.map((json) => json.slice(1, -1)); // a film may be large, so only the player parses it
    this.tell(mode, { delivery: `${JSON.stringify({ live, cue }).slice(0, -1)},"film":{${fields}}}`, progress: "" });
    this.onShow[mode] = name;
  }

  async embed() {
    const [text] = await this.downloaded;
    const { Bokeh } = /** @type {any} */ (window);
    const first = { ...this.channels };
    // A player needs its first film from the start, so that goes into the description of its channel.
    const item = JSON.parse(text, (_, value) => (value?.js_property_callbacks && value.name in first ? { ...value, ...first[value.name] } : value));
    await Bokeh.embed.embed_item(item, "place");
    document.getElementById("starting")?.remove();
    for (const mode of this.modes) {
      const channel = Bokeh.documents[0].get_model_by_name(mode);
      channel.setv(this.channels[mode]);
      this.channels[mode] = channel;
      const sendCommand = () => this.send({ type: "command", mode, command: JSON.parse(channel.command) });
      if (channel.command) sendCommand();
      channel.properties.command.change.connect(sendCommand);
      channel.properties.qr_link.change.connect(() => this.send({ type: "qr", mode, link: channel.qr_link }));
    }
  }
}
