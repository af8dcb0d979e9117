// Safari throws after 100 changes of the address in 10 seconds, and older versions after 100 in 30.
// A drag brings many more films than that, so the changes are rationed.

const BURST = 15;
const REFILL_MILLISECONDS = 400; // with the burst, at most 90 changes in 30 seconds

/** Changes the address at once while that is safe, and otherwise makes the newest change later. */
export class AddressBar {
  constructor() {
    this.allowance = BURST;
    this.counted = performance.now();
    /** @type {ReturnType<typeof setTimeout> | undefined} */
    this.timer = undefined;
  }

  /**
   * @param {() => string} address Called when the change is made, so that it is never out of date.
   * @param {() => void} then Called after the change, unless a newer one has taken its place.
   */
  replace(address, then) {
    clearTimeout(this.timer);
    const now = performance.now();
    this.allowance = Math.min(BURST, this.allowance + (now - this.counted) / REFILL_MILLISECONDS);
    this.counted = now;
    const wanted = new URL(address(), location.href).href;
    if (wanted === location.href || this.tryToWrite(wanted)) then();
    else this.timer = setTimeout(() => this.replace(address, then), REFILL_MILLISECONDS);
  }

  /** @param {string} address */
  tryToWrite(address) {
    if (this.allowance < 1) return false;
    this.allowance -= 1;
    try {
      history.replaceState(null, "", address);
      return true;
    } catch {
      return false; // other frames of the same page count towards Safari's limit too
    }
  }
}
