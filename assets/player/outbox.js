// The address holds the points as the server last told them, and this holds every edit since.
// Both outlast a reload, after which the edits are sent again.

import { KeptPoints, stored } from "./kept.js";

const NAMING_THE_POINTS = ["problem", "distribution", "n", "seed", "preset", "points", "kept"];

export class Outbox {
  constructor() {
    this.points = new KeptPoints();
    this.name = outboxName();
    const edits = stored((store) => JSON.parse(store.getItem(this.name))) ?? [];
    this.edits = edits.map((edit, place) => ({ ...edit, serial: place + 1 }));
    this.serial = this.edits.length;
    this.pointsAreSafe = this.safe = true;
    this.restoring = this.serial > 0 || new URLSearchParams(location.search).get("points") === "kept";
    addEventListener("beforeunload", (event) => this.safe || event.preventDefault());
  }

  /** The command that gives a new server all that the address could not. */
  get restoration() {
    const address = new URLSearchParams(location.search);
    const key = address.get("kept");
    const points = address.get("points") === "kept" && { key, packed: this.points.read(key) };
    return { action: "restore", ...points, edits: this.edits, serial: this.serial };
  }

  add(command) {
    if (command.amend && this.edits.at(-1)?.amend) this.edits.pop(); // only the end of a drag matters
    this.edits.push({ ...command, serial: ++this.serial });
    this.save();
    return this.edits.at(-1);
  }

  /** The address has become that of `link`, whose points include the edits up to `serial`. */
  settle(link, serial) {
    this.restoring = false;
    this.edits = this.edits.filter((edit) => edit.serial > serial);
    this.pointsAreSafe = this.points.write(link);
    this.save();
  }

  save() {
    stored((store) => store.removeItem(this.name));
    this.name = outboxName();
    const saved = !this.edits.length || stored((store) => store.setItem(this.name, JSON.stringify(this.edits)) ?? true);
    this.safe = this.pointsAreSafe && Boolean(saved);
    const edits = this.edits.filter(({ amend }) => !amend).length || Math.min(this.edits.length, 1); // a drag is one
    dispatchEvent(new CustomEvent("farpoint-outbox", { detail: { edits, safe: this.safe } }));
  }
}

/** Edits name points by number, so they are filed under the points that they were made on. */
function outboxName() {
  const address = new URLSearchParams(location.search);
  return `farpoint-edits ${NAMING_THE_POINTS.map((name) => address.get(name))}`;
}
