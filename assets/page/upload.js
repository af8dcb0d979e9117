// A button that opens a file, and takes one that is dropped on it.

const PART_BYTES = 2_000_000;

/**
 * @typedef {object} Model
 * @property {(message: object) => void} send_msg
 * @property {(property: "reply", listener: () => void) => void} on
 * @property {{more: boolean}} reply The server's answer to the last part.
 */

/** @param {{model: Model}} component */
export function render({ model }) {
  const input = Object.assign(document.createElement("input"), { type: "file", hidden: true });
  const button = Object.assign(document.createElement("button"), { type: "button", textContent: "Open a file" });

  /** @type {(more: boolean) => void} */
  let answer = () => {};
  model.on("reply", () => answer(model.reply.more));

  /** @type {File | undefined} */
  let latest;
  let sending = Promise.resolve();

  /**
   * Sends one part at a time, so that edits and pings can pass between the parts.
   * @param {File} file
   */
  async function send(file) {
    const { name, size } = file;
    for (let offset = 0, more = true; more && file === latest; offset += PART_BYTES) {
      if (offset) button.textContent = `Sending… ${Math.floor((100 * offset) / size)}%`;
      const part = await file.slice(offset, offset + PART_BYTES).arrayBuffer().catch(() => null);
      more = await new Promise((resolve) => {
        answer = resolve;
        model.send_msg({ name, size, offset, part });
      });
    }
    button.textContent = "Open a file";
  }

  /**
   * A new file takes the place of one that is still being sent.
   * @param {FileList | null | undefined} files
   */
  function choose(files) {
    const file = files?.[0];
    if (!file) return;
    latest = file;
    sending = sending.then(() => send(file));
  }

  button.onclick = () => input.click();
  input.onchange = () => {
    choose(input.files);
    input.value = ""; // or the same file could not be chosen again
  };
  button.ondragover = (event) => {
    event.preventDefault();
    button.classList.add("target");
  };
  button.ondragleave = () => button.classList.remove("target");
  button.ondrop = (event) => {
    event.preventDefault();
    button.classList.remove("target");
    choose(event.dataTransfer?.files);
  };

  const box = Object.assign(document.createElement("div"), { className: "upload" });
  box.append(button, input);
  return box;
}
