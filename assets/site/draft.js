// Keeping a visitor's code. Their own is stored in the browser, for each exercise and for free work.
// Code that came in a link is kept only in this tab, so that it never replaces their own.

import { AddressBar } from "../player/address.js";
import { fragmentOf, programIn } from "./code-link.js";

/** @import { Program } from "./types" */

/** @type {<T>(act: () => T) => T | null} */
const unlessRefused = (act) => {
  try {
    return act();
  } catch {
    return null; // the storage is full or switched off, and the address must do
  }
};

export class Draft {
  /** @param {string} subject What the code is for. */
  constructor(subject) {
    this.key = `farpoint-code ${subject}`;
    this.isFromLink = false;
    this.addressBar = new AddressBar();
  }

  /**
   * Returns the code to open with, if there is any. Throws if the link's code cannot be read.
   * @returns {Program | null}
   */
  load() {
    /** @type {Program | null} */
    const own = unlessRefused(() => JSON.parse(localStorage.getItem(this.key) ?? "null"));
    const inTab = unlessRefused(() => JSON.parse(sessionStorage.getItem(this.key) ?? "null"));
    // After a reload, the tab may have keystrokes that the address has not.
    if (location.hash && inTab?.fragment === location.hash) {
      this.isFromLink = inTab.isFromLink;
      return inTab.program;
    }
    this.isFromLink = true; // also if the link is broken
    const linked = programIn(location.hash);
    this.isFromLink = linked !== null && !(own && fragmentOf(own) === fragmentOf(linked));
    return linked ?? own;
  }

  /** The problem that the visitor's own code is for. */
  get problem() {
    return unlessRefused(() => localStorage.getItem(`${this.key} problem`));
  }

  set problem(name) {
    if (name && !this.isFromLink) unlessRefused(() => localStorage.setItem(`${this.key} problem`, name));
  }

  /** @param {Program} program */
  save(program) {
    const { key, isFromLink } = this;
    const keepInTab = () => unlessRefused(() => sessionStorage.setItem(key, JSON.stringify({ program, isFromLink, fragment: location.hash })));
    if (!isFromLink) unlessRefused(() => localStorage.setItem(key, JSON.stringify(program)));
    keepInTab();
    this.addressBar.replace(() => location.search + fragmentOf(program), keepInTab);
  }
}
