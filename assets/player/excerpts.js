// A moved point is answered first by an excerpt: the step on show, and an outline of those before it.
// The whole film is asked for when the point rests. Whatever needs it waits until it has come.
// explorer/films/excerpt.py makes the excerpts.

/**
 * @typedef {import("./film-types").Film} FilmData
 * @typedef {{ phase: string | null, among: "every" | "key" | "proof", nth: number }} Place
 * @typedef {object} Excerpt
 * @property {number} command
 * @property {FilmData} film
 * @property {number} step
 * @property {[string, number][]} phases
 * @property {number[]} keys
 * @property {number[]} proofs
 */

const REST_MILLISECONDS = 120;
/** The actions that read no step but the one on show. */
const NEED_ONE_STEP = [
  "nudge",
  "pickNext",
  "addPoint",
  "remove",
  "zoom",
  "fit",
  "draw",
  "pan",
  "snap",
  "help",
];

export class Excerpts {
  /** @param {any} player */
  constructor(player) {
    this.player = player;
    /** The place that every command from number `since` on has asked for, as JSON. */
    this.asked = { place: "null", since: 0 };
    /** The number of the last command that an excerpt has answered. */
    this.answered = 0;
    /** Whether the server is waiting to be asked for the whole film. */
    this.owed = false;
    /** @type {(() => void)[]} */
    this.waiting = [];
    /** @type {object | null} The message that brought the last whole film. */
    this.whole = null;
    /** @type {ReturnType<typeof setTimeout> | undefined} */
    this.timer = undefined;
  }

  get onShow() {
    return Boolean(this.player.film?.isExcerpt);
  }

  /**
   * Where the reader is, or null if what they are looking at needs a whole film.
   * @returns {Place | null}
   */
  get place() {
    const { film, transport, why, quiz, comparison, debugger: inspector } = this.player;
    const { step, detail, playing, waiting } = transport;
    const frame = film.frames[step];
    if (!frame || comparison || playing || waiting || this.waiting.length) return null;
    if (inspector.on || quiz.question || why.picks || (why.proving && !frame.proof)) return null;
    const among = why.proving ? "proof" : frame.key && detail === "key" ? "key" : "every";
    if (step === film.last) return { phase: null, among, nth: 0 };
    /** @type {FilmData["frames"]} */
    const earlier = film.frames.slice(film.phaseAt(step).start, step);
    return {
      phase: frame.phase,
      among,
      nth: earlier.filter((other) => among === "every" || other[among]).length,
    };
  }

  /**
   * A command has gone to the server. One with no place is answered by a whole film.
   * @param {{ number: number, place?: Place | null }} command
   */
  noteSent({ number, place = null }) {
    clearTimeout(this.timer);
    this.owed = place !== null;
    if (JSON.stringify(place) !== this.asked.place)
      this.asked = { place: JSON.stringify(place), since: number };
  }

  /** @param {Excerpt} excerpt */
  receive(excerpt) {
    const { player } = this;
    const { editor, film, live, cue } = player;
    this.answered = excerpt.command;
    // A key that is held down sends moves faster than they are answered, so an earlier one will do.
    const fits =
      this.owed &&
      excerpt.command >= this.asked.since &&
      JSON.stringify(this.place) === this.asked.place;
    const sameSubject = ["run", "origin", "split"].every(
      (name) => Reflect.get(excerpt.film, name) === film[name],
    );
    const usable = fits && sameSubject;
    if (excerpt.command === editor.sent)
      this.timer = setTimeout(() => this.askForWhole(), usable ? REST_MILLISECONDS : 0);
    editor.continueDrag(); // first, so that the server works while we paint
    if (!usable) return;
    keepOrder(
      excerpt.film.legends[excerpt.film.frames[0].legend],
      film.legendAt(player.transport.step),
    );
    player.load({
      film: expand(excerpt, film, player.transport.step),
      live: { ...live, commands: excerpt.command },
      cue,
      step: excerpt.step,
    });
  }

  /**
   * The player has loaded a whole film.
   * @param {object} message
   */
  noteWhole(message) {
    clearTimeout(this.timer);
    this.whole = message;
    this.owed = false;
    for (const act of this.waiting.splice(0)) this.whenWhole(act);
    this.player.editor.continueDrag();
  }

  askForWhole() {
    const { channel, editor } = this.player;
    if (this.owed) channel.command = JSON.stringify({ action: "finish", after: editor.sent });
    this.owed = false;
  }

  /**
   * Do something that may read any step: now, or as soon as the player has them all.
   * @param {() => void} act
   */
  whenWhole(act) {
    if (!this.onShow) return act();
    this.waiting.push(act);
    return this.askForWhole();
  }

  /**
   * Return the same actions, made to wait for the whole film if they need it, and to keep their order.
   * @param {Record<string, (value?: unknown) => void>} actions
   */
  guard(actions) {
    /** @type {typeof actions} */
    const guarded = {};
    for (const [name, act] of Object.entries(actions)) {
      const atOnce = () =>
        name === "cancel" || (NEED_ONE_STEP.includes(name) && !this.waiting.length);
      guarded[name] = (value) => (atOnce() ? act(value) : this.whenWhole(() => act(value)));
    }
    return guarded;
  }

  /** The connection is lost, so no film will come. The last whole one can still be played. */
  giveUp() {
    if (!this.onShow || !this.whole) return;
    this.player.load({ ...this.whole, cue: this.player.cue });
    this.noteWhole(this.whole);
  }
}

/**
 * A legend is in order of appearance, which one step does not always reveal. So follow the one on show.
 * @param {[string, number][]} legend
 * @param {[string, number][]} onShow
 */
function keepOrder(legend, onShow) {
  const labels = [...onShow, ...legend].map(([label]) => label);
  legend.sort(([a], [b]) => labels.indexOf(a) - labels.indexOf(b));
}

/**
 * Return a film in which every frame but one is empty. The new run has gone only as far as that frame,
 * so the later steps are taken from the old film, until the whole film comes.
 * @param {Excerpt} excerpt
 * @param {Required<FilmData>} old
 * @param {number} oldStep
 */
function expand({ film, step, phases, keys, proofs }, old, oldStep) {
  const isLast = Boolean(film.answer);
  const titles = phases.flatMap(([title, length]) => Array(length).fill(title));
  const earlier = titles
    .slice(0, step)
    .map((phase, at) => ({ phase, key: keys.includes(at), proof: proofs.includes(at) }));
  const later = old.frames
    .slice(isLast ? Infinity : oldStep + 1)
    .map(({ phase, key, proof, counts }) => ({ phase, key, proof: Boolean(proof), counts }));
  const empty = { counts: {}, changes: {}, values: {}, shelves: {}, touched: [], tags: [] };
  const frames = [...earlier, { proof: proofs.includes(step), ...film.frames[0] }, ...later];
  return {
    ...film,
    frames: frames.map((frame) => ({ ...empty, ...frame })),
    work: isLast ? film.work : old.work,
    isExcerpt: true,
  };
}
