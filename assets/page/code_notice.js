// Shows the code of a link from the static site, as text. It is in the fragment, which no server gets.

import { programIn } from "../site/code-link.js";

const box = /** @type {HTMLElement} */ (document.getElementById("code"));
try {
  box.textContent = programIn(location.hash)?.text ?? "";
} catch (error) {
  box.textContent = /** @type {Error} */ (error).message;
}
box.hidden = !box.textContent;
