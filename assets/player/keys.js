// The keyboard. Events cross shadow roots, so their true target is the head of the composed path.

const KEYS = {
  " ": "toggle",
  ArrowLeft: "previous",
  ArrowRight: "next",
  "Shift+ArrowLeft": "previousPhase",
  "Shift+ArrowRight": "nextPhase",
  Home: "first",
  End: "last",
  Delete: "remove",
  Backspace: "remove",
  "Control+z": "undo",
  "Control+Shift+z": "redo",
  "Control+y": "redo",
  "?": "help",
  "Shift+?": "help",
};
const OWNS_ITS_KEYS =
  "input:not([type=checkbox], [type=file]), textarea, [contenteditable], dialog, [role=listbox], [role=menu]";
const PRESSED_BY_SPACE = "button, select, input, summary, [role=button], [role=combobox]";

export function listenForKeys(act) {
  // Space presses a control that was reached with Tab. After a click it plays, as a lecturer expects.
  let tabbed = false;
  addEventListener("pointerdown", () => (tabbed = false), true);

  const onKey = (event) => {
    const path = event.composedPath();
    tabbed ||= event.key === "Tab";
    if (event.altKey || path.some((node) => node.matches?.(OWNS_ITS_KEYS))) return;
    if (event.key === "Escape") return act("deselect");
    if (event.key === " " && tabbed && path[0].matches?.(PRESSED_BY_SPACE)) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const control = event.ctrlKey || event.metaKey ? "Control+" : "";
    const action = KEYS[control + (event.shiftKey ? "Shift+" : "") + key];
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    act(action);
  };
  addEventListener("keydown", onKey, true);
}
