// Presenting: the stage and the sentence take the whole screen, in type for the back row.

const page = document.documentElement;

export class Presenting {
  constructor(player) {
    this.player = player;
    if (new URLSearchParams(location.search).get("present") === "1") page.toggleAttribute("data-presenting", true);
    // The page's element holds the state, so that both halves of a comparison follow it.
    new MutationObserver(() => this.follow()).observe(page, { attributeFilter: ["data-presenting"] });
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || this.leave());
    this.follow();
  }

  get on() {
    return page.hasAttribute("data-presenting");
  }

  get actions() {
    return {
      // An address cannot ask for the full screen, so after `present=1` the key first supplies that.
      present: () => (this.on && (this.asked || !document.fullscreenEnabled) ? this.leave() : this.enter()),
      stopPresenting: () => this.leave(),
      showCode: () => this.showCode(!this.player.root.host.hasAttribute("data-code")),
      escape: () => {
        const { why, editor, spotlit, actions } = this.player;
        if (why.view || editor.selected.size || spotlit || !this.on) actions.deselect();
        else this.leave();
      },
    };
  }

  /** What the address has to say. A shared link leaves it out: the class follows on small screens. */
  get query() {
    return this.on ? { present: 1 } : {};
  }

  /** The stage is about to change its size, which a view that was drawn in would not follow. */
  keepPointsInView() {
    const { camera, film } = this.player;
    camera.fitted ||= camera.showsAll(film);
  }

  enter() {
    this.keepPointsInView();
    this.asked = true;
    page.toggleAttribute("data-presenting", true);
    page.requestFullscreen?.().catch(() => null); // where it is refused, the window has to do
  }

  leave() {
    if (!this.on) return;
    this.keepPointsInView();
    page.toggleAttribute("data-presenting", false);
    if (document.fullscreenElement) document.exitFullscreen();
  }

  showCode(on) {
    this.keepPointsInView();
    if (this.on && !this.player.comparison) this.mark("data-code", on);
    this.player.button("showCode").ariaPressed = this.player.root.host.hasAttribute("data-code");
    this.player.paintSoon();
  }

  /** In type this large, a listing may be longer than the screen. */
  show() {
    if (this.on) this.player.find(".pseudocode [aria-current]")?.scrollIntoView({ block: "nearest" });
  }

  follow() {
    const { player, on } = this;
    player.camera.projected = on;
    this.mark("data-presenting", on);
    player.comparison?.root.host.toggleAttribute("data-presenting", on);
    if (player.film) player.paintSoon();
  }

  /** No selector reaches into a shadow root, so each host on the way up is told. */
  mark(name, on) {
    for (let { host } = this.player.root; host; { host } = host.getRootNode()) host.toggleAttribute(name, on);
  }
}
