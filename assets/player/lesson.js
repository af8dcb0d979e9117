// The lesson round the stage: a stop's text, the way on and back, and the parts that the stop shows.

import { element, write } from "./dom.js";
import { Mentions } from "./mentions.js";
import { openStop, pathOf, stopBeside } from "./stops.js";

/** @import { Frame, Homework, Legend } from "./film-types" */

const SIDE_PARTS = ["answer", "code", "cost", "tables", "work"];
const EVERY_PART = [...SIDE_PARTS, "caption", "hand-in", "steps", "tools", "why", "why-not"];
const REPLACED = "<p>The lesson has changed, and no longer has this stop. Its picture is here for older links. Press <b>Continue</b> to join the lesson.</p>";
const ONE_COLUMN = matchMedia("(max-width: 820px)");

export class Lesson {
  /** @param {any} player */
  constructor(player) {
    this.player = player;
    /** @type {HTMLElement} */
    this.article = player.find(".lesson article");
    /** @type {HTMLElement} */
    this.prose = player.find(".prose");
    this.mentions = new Mentions(this.prose, () => player.paintStage());
    this.showsEveryPart = false;
    this.textKey = "";

    player.opening.unfold(true); // the stop decides which controls are shown
    player.find(".outcome").after(player.find(".homework"));
    // In one column the panels follow the text, and scroll with it.
    const placePanels = () => (ONE_COLUMN.matches ? this.prose : player.find(".lesson")).after(player.find(".side"));
    ONE_COLUMN.addEventListener("change", placePanels);
    placePanels();
    this.prose.addEventListener("toggle", ({ target }) => revealIfOpen(target), true);
  }

  /** @returns {Homework} */
  get homework() {
    return this.player.film.homework;
  }

  get actions() {
    const { player } = this;
    return {
      contents: () => player.find(".contents").showModal(),
      /** @param {string} number */
      goToStop: (number) => {
        player.find(".contents").close();
        openStop(player, Number(number));
      },
      resetStop: () => openStop(player, this.homework.stop),
      everyPart: () => {
        this.showsEveryPart = !this.showsEveryPart;
        this.showParts();
      },
    };
  }

  /** The picture of all pairs takes the place of the stop's last step. */
  get view() {
    const { film, transport } = this.player;
    return film.pairs && transport.step === transport.last ? { ...film.pairs, at: -1 } : null;
  }

  /** A stop that jumps from its question to the answer says only the answer. The method comes later. */
  get sentence() {
    const { film, transport, cue } = this.player;
    if (!(cue?.question && transport.isSinglePicture && film.answer)) return null;
    return { text: `Answer: ${film.answer.value}, ${film.answer.detail}.`, mentions: [] };
  }

  /** The drawings that the text points at, from all the stop's steps, so that one view can fit them. */
  get itemsMentioned() {
    const { film } = this.player;
    const [first, last] = this.homework.span ?? [0, -1];
    const slugs = [...this.prose.querySelectorAll("span")].map(({ dataset }) => slug(dataset.label ?? ""));
    /** @type {Legend} */
    const entries = film.legends.flat();
    const styles = entries.filter(([label]) => slugs.includes(slug(label))).map(([, style]) => style);
    const items = film.frames.slice(first, last + 1).flatMap((/** @type {{ shown: object }} */ { shown }) => Object.values(shown));
    return [...new Set(items)].filter((item) => styles.includes(film.items[item].style));
  }

  /** Whether any of the stop's pictures has a list beside the points. */
  get hasShelves() {
    const { film, cue } = this.player;
    const [first, last] = this.homework.span ?? [0, film.last];
    if (first === last && (cue?.proof || cue?.question || film.pairs || this.homework.parts.includes("cost"))) return false;
    return film.frames.slice(first, last + 1).some((/** @type {Frame} */ { shelves }) => Object.keys(shelves).length);
  }

  /** A film has come. Most bring the same stop again, and must leave its answers open. */
  load() {
    const { lesson, stop, stops, html } = this.homework;
    const key = JSON.stringify([lesson, stop, stops, html]);
    this.showParts();
    if (!this.homework.parts.includes("code")) dropUnusedLetters(this.player.film.frames, html);
    if (key === this.textKey) return;
    this.textKey = key;
    const { title = "", replacedBy } = stops.find(({ number }) => number === stop) ?? {};
    write(this.player.find("#stop-title"), title);
    this.prose.innerHTML = html || (replacedBy ? REPLACED : "");
    // A file holds one lesson, so it cannot lead to another.
    if (!this.player.live) for (const link of this.prose.querySelectorAll("a")) link.replaceWith(...link.childNodes);
    this.article.scrollTo(0, 0);
    this.showProgress();
    this.showWayOn();
    dispatchEvent(new CustomEvent("farpoint-lesson", { detail: lesson.title }));
  }

  showParts() {
    const { parts, stop, stops } = this.homework;
    const isReplaced = stops.some(({ number, replacedBy }) => number === stop && replacedBy);
    const shown = this.showsEveryPart || isReplaced ? EVERY_PART : parts;
    this.player.root.host.dataset.parts = shown.join(" ");
    this.player.presenting.mark("data-tall-side", shown.includes("code"));
    this.player.presenting.mark("data-side", shown.some((part) => SIDE_PARTS.includes(part)));
  }

  showProgress() {
    const path = pathOf(this.homework);
    const place = path.findIndex(({ number }) => number === this.homework.stop);
    const button = this.player.find(".progress");
    button.replaceChildren(...path.map((_, i) => element("i", { class: i <= place ? "reached" : null })));
    button.ariaLabel = place < 0 ? "List the stops" : `Stop ${place + 1} of ${path.length}. List the stops`;
    const rows = path.map(({ number, title }, i) => {
      const attributes = { "data-do": "goToStop", "data-value": number, "aria-current": i === place ? "step" : null };
      return element("li", {}, element("button", attributes, title));
    });
    this.player.find(".contents ol").replaceChildren(...rows);
  }

  /** After the last stop, a link to the next lesson takes the place of Continue. */
  showWayOn() {
    const { player, homework } = this;
    const isLast = !stopBeside(homework, 1);
    const next = homework.nextLesson;
    player.button("previousStop").hidden = !stopBeside(homework, -1);
    player.button("nextStop").hidden = isLast;
    Object.assign(player.find("a.onward"), {
      hidden: !isLast || !player.live,
      textContent: next ? "Next lesson" : "All lessons",
      title: next?.title ?? "",
      href: `?${new URLSearchParams({ view: "lessons", ...(next && { lesson: next.name }) })}`,
    });
  }

  /**
   * For a reader who has only a clicker: scroll to more of the text, or open the next answer.
   * Returns whether there was any more.
   */
  readOn() {
    const { article } = this;
    if (!article.clientHeight) return false; // presenting hides the text
    const folded = [...this.prose.querySelectorAll("details")].find(({ open }) => !open);
    const hasMore = article.scrollTop + article.clientHeight < article.scrollHeight - 2;
    if (hasMore) article.scrollBy(0, 0.8 * article.clientHeight);
    else if (folded) folded.open = true;
    return hasMore || Boolean(folded);
  }

  /** Follows the picture on the stage. @param {{ items: number[], legend: number } | null} view */
  show(view) {
    const { film, transport, camera, why, cue } = this.player;
    const guess = this.player.find(".answer .guess");
    write(this.player.find(".outcome"), guess.hidden || !cue?.question ? "" : guess.textContent);
    this.player.find(".moved").hidden = !this.homework.own || Boolean(this.homework.task);
    const hasLostPicture = ((cue?.proof || cue?.why) && !why.view) || (cue?.question && transport.isSinglePicture);
    this.player.button("resetStop").hidden = !(this.homework.own || hasLostPicture || !camera.fitted);
    this.player.root.host.toggleAttribute("data-single", transport.isSinglePicture);

    /** @type {number[]} */
    const items = view?.items ?? Object.values(film.frames[transport.step]?.shown ?? {});
    /** @type {Legend} */
    const entries = [film.legends[(view ?? film.frames[transport.step])?.legend] ?? [], ...film.legends].flat();
    this.mentions.mentions = [...this.prose.querySelectorAll("span")].map((words) => {
      const [, style] = entries.find(([label]) => slug(label) === slug(words.dataset.label ?? "")) ?? [];
      const colour = film.styles[style ?? -1]?.colour ?? words.dataset.colour ?? "structure";
      words.dataset.colour = colour; // an excerpt may lack the shape for a moment
      words.style.cssText = `--named: var(--${colour}); --named-ink: var(--${colour}-ink, var(--ink))`;
      return { start: 0, stop: 0, colour, items: items.filter((item) => film.items[item].style === style), points: [] };
    });
  }
}

/**
 * A tag such as "v: point 3" names a variable of the pseudocode. Without the pseudocode, its letter
 * stays only if the stop or the step uses it.
 *
 * @type {(frames: Frame[], html: string) => void}
 */
function dropUnusedLetters(frames, html) {
  const prose = html.replaceAll(/<[^>]*>/g, " ");
  for (const frame of frames) {
    for (const picture of [frame, frame.proof]) {
      if (!picture?.tags) continue; // an excerpt has only an outline of its earlier steps
      const words = new Set(`${prose} ${picture.text} ${frame.summary}`.split(/\W+/));
      picture.tags = picture.tags.map(([point, tag]) => {
        const [, names, rest] = tag.match(/^(.+?): point (.+)$/) ?? [];
        const kept = names?.split(", ").filter((name) => name.length > 1 || words.has(name));
        return [point, !kept ? tag : kept.length ? `${kept.join(", ")}: point ${rest}` : rest];
      });
    }
  }
}

/** A legend's label as a lesson writes it in a link: "Lower chain" is "lower-chain". @param {string} label */
function slug(label) {
  const decoded = new URLSearchParams(`label=${label}`).get("label") ?? "";
  return (decoded.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join("-");
}

/** @param {EventTarget | null} folded */
function revealIfOpen(folded) {
  if (folded instanceof HTMLDetailsElement && folded.open) folded.scrollIntoView({ block: "nearest" });
}
