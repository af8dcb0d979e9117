// The Ace editor, set up for Python and for the page's two themes.

import { runScript } from "./files.js";

export class CodeEditor {
  /** @type {(text: string, onChange: () => void) => Promise<CodeEditor>} */
  static async open(text, onChange) {
    await runScript("editor.js");
    return new CodeEditor(text, onChange);
  }

  /**
   * @param {string} text
   * @param {() => void} onChange
   */
  constructor(text, onChange) {
    const { ace } = /** @type {any} */ (window);
    this.ace = ace.edit("editor", {
      value: text,
      mode: "ace/mode/python",
      fontSize: 14,
      fontFamily: "var(--mono)",
      showPrintMargin: false,
      showFoldWidgets: false,
      useWorker: false,
      enableKeyboardAccessibility: true, // Esc leaves the editor, so that Tab is no trap
      textInputAriaLabel: "Your Python code",
    });
    this.ace.renderer.setScrollMargin(8, 8);
    this.ace.on("change", () => {
      this.ace.session.clearAnnotations();
      onChange();
    });
    const root = document.documentElement;
    const followTheme = () => this.ace.setTheme(`ace/theme/cloud_editor${root.dataset.theme === "dark" ? "_dark" : ""}`);
    new MutationObserver(followTheme).observe(root, { attributeFilter: ["data-theme"] });
    followTheme();
  }

  /** @type {string} */
  get text() {
    return this.ace.getValue();
  }

  /** Undo can take this back. */
  set text(text) {
    this.ace.setValue(text, -1);
  }

  /** @type {(line: number, message: string) => void} */
  markError(line, message) {
    this.ace.session.setAnnotations([{ row: line - 1, text: message, type: "error" }]);
    this.ace.gotoLine(line);
  }

  focus() {
    this.ace.focus();
  }
}
