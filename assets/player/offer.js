// In a lesson, a click on the empty stage is most often a miss. So it only offers to add a point.

import { element } from "./dom.js";

const OFFER_MILLISECONDS = 4000;
const OFFER_GAP = 14;

export class Offer {
  constructor(stage) {
    this.stage = stage;
  }

  /** Beside the pixel and never on it, so that a second stray click does not accept. */
  show([x, y], accept) {
    this.withdraw();
    const button = (this.button = element("button", { class: "offer" }, "Add a point here"));
    button.onclick = () => {
      this.withdraw();
      accept();
    };
    this.stage.append(button);
    const { offsetWidth: width, offsetHeight: height } = button;
    const left = Math.max(0, Math.min(x - width / 2, this.stage.clientWidth - width));
    const top = y > height + OFFER_GAP ? y - height - OFFER_GAP : y + OFFER_GAP;
    Object.assign(button.style, { left: `${left}px`, top: `${top}px` });
    this.timer = setTimeout(() => this.withdraw(), OFFER_MILLISECONDS);
  }

  withdraw() {
    clearTimeout(this.timer);
    this.button?.remove();
  }
}
