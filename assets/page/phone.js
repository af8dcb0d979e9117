// A phone or a debugger folds the menus away, and a button in the header opens each.
addEventListener("DOMContentLoaded", () => {
  const buttons = [...document.querySelectorAll("header [aria-controls]")];
  const sectionOf = (button) => document.getElementById(button.getAttribute("aria-controls"));
  const unfold = (chosen) => {
    for (const button of buttons) button.ariaExpanded = sectionOf(button).classList.toggle("unfolded", button === chosen);
  };
  for (const button of buttons) button.onclick = () => unfold(button.ariaExpanded === "true" ? null : button);

  // Trouble, such as a link that was cut off, is told in one of the menus and must not be missed.
  const troubleIn = (root) =>
    [...root.querySelectorAll("*")].reduce(
      (found, node) => found || (node.shadowRoot ? troubleIn(node.shadowRoot) : node.matches(".note.trouble") ? node.textContent : ""),
      "",
    );
  let told = "";
  addEventListener("farpoint-address", () => {
    if (!buttons[0]?.offsetParent) return;
    const troubles = buttons.map((button) => troubleIn(sectionOf(button)));
    const troubled = troubles.findIndex(Boolean);
    if (troubled >= 0 && troubles[troubled] !== told) unfold(buttons[troubled]);
    // In a debugger, a save that mends the code gives the room back to the source.
    if (troubled < 0 && told && document.querySelector("main[data-traced]")) unfold(null);
    told = troubles[troubled] ?? "";
  });
});
