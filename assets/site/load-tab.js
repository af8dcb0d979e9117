// The Load tab's file button, list of groups, preview and paste box. They are the served page's own,
// each of which expects a Panel model to talk to.

import { render as renderGroups } from "../page/group_list.js";
import { render as renderPasteBox } from "../page/paste_box.js";
import { render as renderPreview } from "../page/sheet_preview.js";
import { render as renderUpload } from "../page/upload.js";
import { manifest } from "./files.js";

/** @import { Send } from "./types" */

/** As much of a Panel model as those scripts use. */
class Model {
  /** @param {(message: any) => void} onMessage */
  constructor(onMessage) {
    this.send_msg = onMessage;
    this.changed = () => {};
    this.most = manifest.limits.fileBytes;
    this.reply = { more: false };
    this.sheet = {};
    this.groups = {};
  }

  /** @type {(property: string, listener: () => void) => void} */
  on(_, listener) {
    this.changed = listener;
  }

  /** @type {(property: "sheet" | "groups", value: object) => void} */
  update(property, value) {
    if (JSON.stringify(value) === JSON.stringify(this[property])) return;
    this[property] = value;
    this.changed();
  }
}

export class LoadTab {
  /**
   * @param {HTMLElement} pane
   * @param {Send} send
   */
  constructor(pane, send) {
    /** @type {ArrayBuffer[]} */
    let parts = [];
    const upload = new Model(async ({ name, size, offset, part }) => {
      const fits = size <= upload.most;
      parts = [...(offset ? parts : []), ...(part ? [part] : [])];
      upload.reply.more = fits && Boolean(part) && offset + part.byteLength < size;
      if (!upload.reply.more) send({ type: "file", name }, fits ? new Uint8Array(await new Blob(part ? parts : []).arrayBuffer()) : undefined);
      upload.changed();
    });
    const paste = new Model(({ text }) => {
      send({ type: "file", name: "The pasted text" }, text === undefined ? undefined : new TextEncoder().encode(text));
    });
    this.preview = new Model((click) => send({ type: "preview", click }));
    this.groupList = new Model((click) => send({ type: "preview", click }));
    pane.prepend(renderUpload({ model: upload }), renderGroups({ model: this.groupList }), renderPreview({ model: this.preview }));
    pane.lastElementChild?.before(renderPasteBox({ model: paste }));
  }

  /** @type {(sheet: object, groups: object) => void} */
  showFile(sheet, groups) {
    this.preview.update("sheet", sheet);
    this.groupList.update("groups", groups);
  }
}
