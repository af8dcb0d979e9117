// The address bar always holds the visitor's work. Share, reload and a lost connection rely on it.

import { AddressBar } from "./address.js";
import { copyField } from "./clipboard.js";
import { bytesOf } from "./film.js";
import { Invitation } from "./invitation.js";

const SETTLE_MILLISECONDS = 120;

export class Sharing {
  constructor(player) {
    this.player = player;
    this.leads = player.mode !== "right"; // of two halves, the left one speaks for the page
    this.ticket = 0;
    this.addressBar = new AddressBar();
    this.invitation = new Invitation(player);
    player.plot.document.on_event("connection_lost", () => this.lose());
    const { editor } = player;
    if (this.leads && editor.outbox.restoring) editor.send(editor.outbox.restoration);
  }

  get actions() {
    return {
      share: () => this.share(),
      enlarge: () => this.invitation.enlarge(),
      exports: () => {
        this.player.find(".exports h2").textContent = `Export ${this.player.film.title}`;
        this.open(".exports");
      },
      export: (kind) => this.export(kind),
      copy: (selector) => this.copy(this.player.find(selector)),
    };
  }

  /** A film has come, with the query for it. The outbox keeps what that cannot hold. */
  keep() {
    const { link } = this.player.film;
    if (!link || !this.leads) return;
    this.link = link;
    this.unsettled = { link, edits: this.player.live.edits };
    this.showAddress();
  }

  query(extra = {}) {
    const { live, comparison, transport, why, quiz } = this.player;
    const { step, film, detail, waiting } = comparison?.transport ?? transport;
    const place = {
      ...(detail === "key" && { detail }),
      ...(comparison?.query ?? why.query),
      ...(quiz.on && !comparison && { predict: 1 }),
      ...(waiting ? { question: 1 } : film && step < film.last && { step: step + 1 }),
    };
    const { points, ...rest } = Object.fromEntries(new URLSearchParams(this.link.query));
    return new URLSearchParams({ ...rest, ...live.view, ...place, ...extra, ...(points && { points }) });
  }

  showAddress() {
    this.timer = clearTimeout(this.timer);
    const address = () => `?${this.query({ ...(this.player.mode === "embed" && { embed: 1 }), ...this.player.presenting.query })}${location.hash}`;
    this.addressBar.replace(address, () => {
      // The outbox must keep each edit until the address holds its result.
      if (this.unsettled) this.player.editor.outbox.settle(this.unsettled.link, this.unsettled.edits);
      this.unsettled = null;
      dispatchEvent(new Event("farpoint-address"));
    });
  }

  showAddressSoon() {
    if (!this.link) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.showAddress(), SETTLE_MILLISECONDS);
  }

  open(selector) {
    this.dialog = this.player.find(selector);
    this.say("");
    this.dialog.showModal();
  }

  say(text) {
    this.dialog.querySelector("[role=status]").textContent = text;
  }

  share() {
    if (!this.link) return;
    const { player } = this;
    const code = player.live.view.view === "code" ? location.hash : ""; // the static site keeps a visitor's code there
    const address = (extra) => `${location.origin}${location.pathname}?${this.query(extra)}${code}`;
    const frame = address({ embed: 1 }).replaceAll("&", "&amp;");
    player.find(".link").value = address();
    player.find(".frame").value = `<iframe src="${frame}" width="100%" height="620" title="farpoint" allowfullscreen></iframe>`;
    player.find(".share .subject").textContent = code ? "your code" : "the algorithm";
    player.find(".embedding").hidden = Boolean(code);
    player.find(".fits").hidden = this.link.kept !== null;
    player.find(".too-many").hidden = this.link.kept === null;
    if (this.link.kept === null) this.invitation.offer(address());
    this.open(".share");
    // A large code takes the link's place, and the keyboard would then be nowhere.
    if (player.presenting.on) player.find(".share form > :last-child").focus();
    else player.find(".link").select();
  }

  async copy(field) {
    this.say(await copyField(field));
  }

  export(kind) {
    if (this.lost) return this.say("The connection is lost. Reconnect first.");
    const { channel, film, transport, quiz } = this.player;
    const step = film.frames.length && !transport.waiting ? transport.step + 1 : null;
    channel.command = JSON.stringify({ action: "export", kind, step, detail: transport.detail, predict: quiz.on, ticket: ++this.ticket });
    this.say("Working…");
  }

  hear(download) {
    if (!download || download === this.heard) return;
    const { ticket, progress, trouble, name, base64 } = JSON.parse((this.heard = download));
    if (ticket !== this.ticket) return;
    this.say(progress ?? trouble ?? `Saved ${name}.`);
    if (!name) return;
    const url = URL.createObjectURL(new Blob([bytesOf(base64)]));
    Object.assign(document.createElement("a"), { href: url, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(url), 60_000);
  }

  lose() {
    const { player } = this;
    this.lost = true;
    player.excerpts.giveUp();
    if (this.link) this.showAddress();
    player.root.host.toggleAttribute("data-lost", true);
    player.editor.configure({ drawing: false });
  }
}
