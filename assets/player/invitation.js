// Getting a class in: Share's QR code, and a word when nobody else could open the link.

import { chordOf } from "./keys.js";

const CLOSING_KEYS = ["q", "PageDown", "PageUp"]; // Esc would also end the full screen
const OWN_MACHINE = /^(localhost|.+\.localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])\.?$/;
const QUIET_ZONE = 4; // modules of white that a scanner needs round the code
const MOST_MODULES_FROM_AFAR = 77;

export class Invitation {
  constructor(player) {
    this.player = player;
    this.find = (selector) => player.find(`.share ${selector}`);
    player.channel.properties.qr_code.change.connect(() => this.show());
    const dialog = player.find(".share");
    dialog.onkeydown = (event) => {
      if (!player.presenting.on || !CLOSING_KEYS.includes(chordOf(event))) return;
      event.preventDefault();
      dialog.close();
    };
  }

  /** The server makes the code. It names the link in its answer, so a late one is never shown. */
  offer(link) {
    this.link = link;
    this.find(".only-here").hidden = !OWN_MACHINE.test(location.hostname);
    this.find(".qr").ariaPressed = this.player.presenting.on;
    this.player.channel.qr_link = link;
    this.show();
  }

  show() {
    const { channel, sharing } = this.player;
    const { link, rows } = JSON.parse(channel.qr_code || "{}");
    const ready = link === this.link;
    this.find(".qr").hidden = !ready || !rows;
    this.find(".qr-note").textContent = ready ? noteOn(rows) : sharing.lost ? "A QR code needs the connection, which is lost." : "";
    if (!ready || !rows) return;
    const side = rows.length + 2 * QUIET_ZONE;
    const runs = rows.flatMap((row, y) => [...row.matchAll(/1+/g)].map(({ 0: run, index }) => `M${index} ${y}h${run.length}v1h-${run.length}z`));
    this.find(".qr svg").setAttribute("viewBox", `${-QUIET_ZONE} ${-QUIET_ZONE} ${side} ${side}`);
    this.find(".qr path").setAttribute("d", runs.join(""));
  }

  enlarge() {
    this.find(".qr").ariaPressed = this.find(".qr").ariaPressed !== "true";
  }
}

function noteOn(rows) {
  if (!rows) return "These points are too many for a QR code. Send the link, or use a generator.";
  return rows.length > MOST_MODULES_FROM_AFAR ? "The points make this code fine: enlarge it, and scan it from close by." : "";
}
