// The sidebar's menus. The engine describes them (explorer/site/in_browser/sidebar.py), and this draws them.

import { element } from "../player/dom.js";
import { manifest } from "./files.js";
import { LoadTab } from "./load-tab.js";

/** @import { Field, Send, SidebarState } from "./types" */

/** @type {(selector: string) => HTMLElement[]} */
const findAll = (selector) => [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(selector))];

export class Sidebar {
  /** @param {Send} send */
  constructor(send) {
    this.send = send;
    /** How many changes have been sent. A description from before the last would undo it on screen. */
    this.changes = 0;
    this.tab = "";
    const [loadPane] = findAll("[data-pane=load]");
    this.loadTab = loadPane && new LoadTab(loadPane, send);
    for (const button of findAll("[data-tab]")) button.onclick = () => this.openTab(button.dataset.tab ?? "");
  }

  /** @param {string} tab */
  openTab(tab) {
    this.tab = tab;
    for (const button of findAll("[data-tab]")) button.ariaPressed = String(button.dataset.tab === tab);
    for (const pane of findAll("[data-pane]")) pane.hidden = pane.dataset.pane !== tab;
  }

  /** @param {SidebarState} state */
  show({ sections, sheet, groups, tab, notice, isError }) {
    if (!this.tab) this.openTab(tab);
    for (const section of findAll("[data-section]")) this.showFields(section, sections[section.dataset.section ?? ""]);
    this.loadTab?.showFile(sheet, groups);
    this.showNotice(notice, isError);
  }

  /** "Your code" has no opening made in advance, but needs this menu at once. @param {string} value */
  showProblems(value) {
    this.showFields(findAll("[data-section=question]")[0], [{ kind: "menu", name: "problem", label: "Problem", value, choices: manifest.problems }]);
  }

  /** @type {(text: string, isError: boolean) => void} */
  showNotice(text, isError) {
    const [box] = findAll(".notice");
    if (box.textContent === text) return;
    const kind = isError ? { class: "note trouble", role: "alert" } : { class: "note", role: "status" };
    box.replaceChildren(...(text ? [element("p", kind, text)] : []));
  }

  /**
   * A field that is there already is kept, so that it does not lose the focus.
   * @type {(section: HTMLElement, fields: Field[]) => void}
   */
  showFields(section, fields) {
    const old = new Map([...section.children].map((node) => [node.getAttribute("data-field"), node]));
    const nodes = fields.map((field) => {
      const key = `${field.kind} ${field.name} ${field.label}`;
      const node = old.get(key) ?? this.makeField(field);
      node.setAttribute("data-field", key);
      update(node.querySelector("input, select"), field);
      return node;
    });
    for (const node of old.values()) if (!nodes.includes(node)) node.remove();
    nodes.forEach((node, place) => section.children[place] === node || section.insertBefore(node, section.children[place] ?? null));
  }

  /** @type {(field: Field) => Element} */
  makeField({ kind, name, label, placeholder }) {
    if (kind === "note") return element("p", { class: "note" }, label);
    const control = /** @type {HTMLInputElement} */ (element(kind === "menu" ? "select" : "input", { "aria-label": label, placeholder }));
    if (kind !== "menu") control.type = kind;
    control.oninput = () => control.toggleAttribute("data-typing", kind === "number" || kind === "text");
    control.onblur = () => control.removeAttribute("data-typing");
    control.onchange = () => {
      control.removeAttribute("data-typing");
      this.changes += 1;
      this.send({ type: "field", name, value: kind === "checkbox" ? control.checked : control.value });
    };
    if (kind === "checkbox") return element("label", { class: "tick" }, control, label);
    return element("label", { class: "field" }, element("span", {}, label), control);
  }
}

/** @type {(control: HTMLInputElement | HTMLSelectElement | null, field: Field) => void} */
function update(control, { value, choices }) {
  if (!control || control.hasAttribute("data-typing")) return;
  if (choices && control.dataset.choices !== JSON.stringify(choices)) {
    control.dataset.choices = JSON.stringify(choices);
    control.replaceChildren(...choices.map(([choice, text]) => new Option(text, choice)));
  }
  Object.assign(control, typeof value === "boolean" ? { checked: value } : { value });
}
