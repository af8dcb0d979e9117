// Plans the movements of a film: from one step to another, and the building of a proof.

import { Journey, stepsBetween } from "../motion/journey.js";
import { Transition } from "../motion/transition.js";
import { isRing } from "./shapes.js";

/** @import { Advice } from "../motion/transition.js" */
/** @import { Still } from "../motion/types" */
/** @import { Stills } from "./stills.js" */
/** @import { Aside } from "./types" */

const JOURNEY_MILLISECONDS = 2000;
const PRELUDE_MILLISECONDS = 2800;
const MOST_LEGS = 16; // in two seconds, more would only flicker
const MOST_ANIMATED = 20_000; // points: with more, a journey is one fade between its two ends

export class Planner {
  /** @param {Stills} stills */
  constructor(stills) {
    this.stills = stills;
    this.film = stills.film;
    /** The movement that was last asked for. @type {{ key: string, journey: Journey } | null} */
    this.planned = null;
    /**
     * The picture of a question, from which the answer starts.
     *
     * @type {{ step: number, still: Still } | null}
     */
    this.asked = null;
  }

  /**
   * The picture is at rest. If it shows a question, the next movement starts from it.
   *
   * @type {(step: number, question: Still | null) => void}
   */
  restAt(step, question) {
    this.asked = question && { step, still: question };
    this.planned = null;
  }

  /** The movement from one step to a later one. @type {(from: number, to: number) => Journey} */
  journey(from, to) {
    return this.remembered(`${from} ${to}`, () => {
      const { film, stills } = this;
      const isPrelude = film.frames.slice(from + 1, to).some(({ key }) => key);
      const steps = stepsBetween(
        from,
        to,
        film.size > MOST_ANIMATED ? 1 : MOST_LEGS * (isPrelude ? 2 : 1),
      );
      const first = this.asked?.step === from ? this.asked.still : stills.at(from);
      const names = steps.length > 2 ? stills.at(-1).labels : [];
      const pictures = steps.map((step) =>
        step === from ? first : stills.at(step, step === to ? {} : { hurried: names }),
      );
      const legs = steps.slice(1).map((step, i) => ({
        step,
        transition: new Transition(
          pictures[i],
          pictures[i + 1],
          this.advice(steps[i], step, to - step < 2),
        ),
      }));
      return new Journey(legs, isPrelude ? PRELUDE_MILLISECONDS : JOURNEY_MILLISECONDS);
    });
  }

  /**
   * The story's hints for a step. Most are true only of the move from the step just before.
   *
   * @type {(from: number, to: number, hasTime: boolean) => Advice}
   */
  advice(from, to, hasTime) {
    const { hints, batch } = this.film.frames[to];
    if (!hints) return {};
    const passing = Object.entries(hints.passing).map(([name, item]) =>
      this.stills.shapes.get(item, name),
    );
    if (to - from > 1 || batch > 1) return { beats: hints.beats, closing: hints.closing, passing };
    return { ...hints, passing, against: hasTime ? hints.against : null };
  }

  /**
   * The movement in which a proof builds itself, one shape after another.
   *
   * @type {(step: number, aside: Aside) => Journey}
   */
  building(step, aside) {
    return this.remembered(`${step} ${aside.items}`, () => {
      const whole = this.stills.at(step, { aside });
      const parts = whole.shapes.filter((shape) => !isRing(shape));
      // The setting is there from the start, and shapes that look alike are one part of the argument.
      const counts = parts.flatMap(({ style }, i) =>
        style.front && parts[i + 1]?.style !== style ? [i + 1] : [],
      );
      const setting = parts.findIndex(({ style }) => style.front);
      const stages = [Math.max(setting, 0), ...counts.slice(0, -1)].map((count) => {
        const shapes = parts.slice(0, count);
        const places = shapes
          .filter(({ style }) => style.front)
          .flatMap(({ pieces }) => pieces.flat().map(String));
        const labels = whole.labels.map((label) => ({
          ...label,
          bold: label.bold && places.includes(`${label.place}`),
        }));
        return { ...whole, shapes, labels };
      });
      const origins = Object.fromEntries(
        Object.entries(aside.origins).map((names) => names.map((name) => `aside ${name}`)),
      );
      const pictures = [this.stills.at(aside.at < 0 ? -1 : step), ...stages, whole];
      const legs = pictures
        .slice(1)
        .map((picture, i) => ({
          step,
          transition: new Transition(pictures[i], picture, { origins }),
        }));
      return new Journey(legs, Infinity);
    });
  }

  /** @type {(name: string, plan: () => Journey) => Journey} */
  remembered(name, plan) {
    const { width, height, following, boldness } = this.stills.camera;
    const key = `${name} ${width} ${height} ${following} ${boldness}`;
    if (this.planned?.key !== key) this.planned = { key, journey: plan() };
    return this.planned.journey;
  }
}
