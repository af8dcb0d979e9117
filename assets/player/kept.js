// Points too many for an address stay in this tab's storage, under the key that the address names.
// So each entry of the tab's history finds its own.

const KEPT_POINTS = "farpoint-points";
const KEPT_ORDER = "farpoint-points-by-age";

export class KeptPoints {
  constructor() {
    this.ours = null; // a name that this page wrote, which no other entry of the history knows
  }

  /** An address without a key is from the first release, which had one place for all points. */
  read(key) {
    return stored((store) => store.getItem(key ? `${KEPT_POINTS} ${key}` : KEPT_POINTS));
  }

  /** Keep a link's points in place of this page's last ones. False if a reload would lose them. */
  write({ query, kept }) {
    const name = `${KEPT_POINTS} ${new URLSearchParams(query).get("kept")}`;
    const saved = stored((store) => {
      if (this.ours && this.ours !== name) store.removeItem(this.ours);
      if (!kept) return false;
      const others = JSON.parse(store.getItem(KEPT_ORDER) ?? "[]").filter((other) => other !== name && other in store);
      store.setItem(KEPT_ORDER, JSON.stringify([...others, name]));
      if (name in store) return true;
      this.ours = name;
      while (!stored(() => store.setItem(name, kept) ?? true)) {
        if (!others.length) return false;
        store.removeItem(others.shift());
      }
      return true;
    });
    if (this.ours !== name) this.ours = null;
    return kept === null || Boolean(saved);
  }
}

export function stored(act) {
  try {
    return act(sessionStorage);
  } catch {
    return null; // it is full, or this frame has none
  }
}
