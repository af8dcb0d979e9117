// The keyboard. Events cross shadow roots, so their true target is the head of the composed path.

const KEYS = {
  " ": "toggle",
  ArrowLeft: "previous",
  ArrowRight: "next",
  "Shift+ArrowLeft": "previousPhase",
  "Shift+ArrowRight": "nextPhase",
  PageDown: "forward",
  PageUp: "backward",
  "Shift+PageDown": "nextStop",
  "Shift+PageUp": "previousStop",
  Home: "first",
  End: "last",
  Delete: "remove",
  Backspace: "remove",
  "Control+z": "undo",
  "Control+Shift+z": "redo",
  "Control+y": "redo",
  "?": "help",
  F8: "runOn",
  "Shift+F8": "runBack",
  ",": ["pickNext", -1],
  ".": ["pickNext", 1],
  f: "present",
  o: "showCode",
  q: "share",
  s: "detail",
  w: "why",
  p: "pickForPair",
  n: "addPoint",
  i: ["nudge", [0, -1]],
  j: ["nudge", [-1, 0]],
  k: ["nudge", [0, 1]],
  l: ["nudge", [1, 0]],
  "+": ["zoom", 1.5],
  "=": ["zoom", 1.5],
  "-": ["zoom", 1 / 1.5],
  ...Object.fromEntries([..."abcde"].map((letter, index) => [letter, ["choose", index]])),
};
const NUDGE_PIXELS = 12;
const OWNS_ITS_KEYS =
  "input:not([type=checkbox], [type=file]), textarea, [contenteditable], dialog, [role=listbox], [role=menu]";
const MOVED_BY_ARROWS = ".MuiToggleButton-root";
const PRESSED_BY_SPACE = "a, button, select, input, summary, [role=button], [role=combobox]";

/** A key press as `KEYS` names it, on any layout. */
export function chordOf({ key = "", code, altKey, ctrlKey, metaKey, shiftKey }) {
  // A sign is itself, whatever it took to type: Shift for "." on AZERTY, AltGr or Option for "[".
  if (/^[\p{P}\p{S}]$/u.test(key) && !metaKey && (altKey || !ctrlKey)) return key;
  // On a layout with another alphabet, a letter is the one that shares its key.
  const foreign = /^(?!\p{Script=Latin})\p{L}$/u.test(key) && code.startsWith("Key");
  const name = foreign ? code.slice(3) : key;
  const held = `${altKey ? "Alt+" : ""}${ctrlKey || metaKey ? "Control+" : ""}${shiftKey ? "Shift+" : ""}`;
  return held + (name.length === 1 ? name.toLowerCase() : name);
}

export function listenForKeys(act) {
  // Space presses a control that was reached with Tab. After a click or one of our keys, it plays.
  let tabbed = false;
  addEventListener("pointerdown", () => (tabbed = false), true);

  const onKey = (event) => {
    const path = event.composedPath();
    tabbed ||= event.key === "Tab";
    if (path.some((node) => node.matches?.(OWNS_ITS_KEYS))) return;
    if (event.key === "Escape") return act("escape");
    if (tabbed && path[0].matches?.(event.key === " " ? PRESSED_BY_SPACE : MOVED_BY_ARROWS)) return;
    const action = KEYS[chordOf(event)];
    if (!action) return;
    tabbed = false;
    event.preventDefault();
    event.stopPropagation();
    act(...[action].flat());
  };
  addEventListener("keydown", onKey, true);
}

/** What the mouse does on the stage, for those who have none. */
export function keyboardEditing(player) {
  const { camera, editor } = player;
  const chosen = () => [...editor.selected].at(-1);
  return {
    pickNext(direction) {
      const { size } = player.film;
      if (size) editor.pick(((chosen() ?? (direction > 0 ? -1 : 0)) + direction + size) % size, false);
    },
    pickForPair() {
      const point = chosen();
      if (point === undefined) return;
      if (!player.why.picks && !player.opening.guessing && !player.comparison) player.why.open({ picks: [] });
      editor.click(point, false);
      editor.select([point]);
    },
    addPoint() {
      if (!editor.canEdit) return;
      // Along a sunflower's spiral, so that new points do not land on one another.
      const { size } = player.film;
      const reach = Math.min(camera.width, camera.height) * 0.08 * Math.sqrt(size % 30);
      const [x, y] = [reach * Math.cos(2.4 * size), reach * Math.sin(2.4 * size)];
      editor.select([editor.add(editor.placeAt([camera.width / 2 + x, camera.height / 2 + y]))]);
    },
    nudge(direction) {
      const [point, { film }] = [chosen(), player];
      if (point === undefined || !editor.canEdit) return;
      const stride = editor.grid ? (editor.grid.spacing / film.radius) * camera.scale : NUDGE_PIXELS;
      const pixel = camera.toPixels(film.place(point)).map((value, axis) => value + stride * direction[axis]);
      const place = editor.placeAt(pixel);
      film.splice(point, 1, film.toStage(place));
      editor.sendMove({ point, place });
      editor.edited([point]);
    },
    zoom(factor) {
      if (chosen() !== undefined) camera.centre = player.film.place(chosen());
      Object.assign(camera, { scale: camera.scale * factor, fitted: false });
      player.paint();
    },
  };
}
