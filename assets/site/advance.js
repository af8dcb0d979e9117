// Until Python is ready, this stands in for the engine wherever explorer/site/advance.py has saved its
// answer: for the address, a lesson's stops, and the examples. The engine still gets every message.

import { fetchCompressed, manifest } from "./files.js";

/** @import { Opening, Query, ToEngine } from "./types" */

const FLAGS = ["question", "proof", "predict"];

/** @param {Query | string} query */
function sorted(query) {
  const parameters = new URLSearchParams(query);
  parameters.sort();
  return String(parameters);
}

const addresses = new Map(Object.entries(manifest.addresses).map(([query, file]) => [sorted(query), file]));

/** @type {(file: string) => Promise<Opening>} */
const fetchOpening = async (file) => JSON.parse(await fetchCompressed(`advance/${file}`));

/**
 * Takes the parameters that only cue the player out of a query, as `apply_address` would read them.
 * A value that is written in any other way stays in, and so is left to the engine.
 * @type {(query: Query) => [rest: Query, cue: object]}
 */
function splitCue(query) {
  /** @type {Record<string, unknown>} */
  const cue = { step: null };
  if (/^[1-9]\d{0,8}$/.test(query.step)) cue.step = Number(query.step);
  if (["key", "every"].includes(query.detail)) cue.detail = query.detail;
  if (query.work === "all") cue.work = query.work;
  for (const name of FLAGS) if (query[name] === "1") cue[name] = true;
  return [Object.fromEntries(Object.entries(query).filter(([name]) => !cue[name] && name !== "present")), cue];
}

export class Advance {
  /** @type {(view: string, query: Query) => Promise<Advance | null>} */
  static async open(view, query) {
    const exact = addresses.get(sorted(query));
    if (exact) return new Advance(view, query, await fetchOpening(exact));
    // In other addresses the cue has further effects, such as that this is no first visit.
    const [rest, cue] = splitCue(query);
    const file = (rest.v || (rest.method && view !== "lessons")) && addresses.get(sorted(rest));
    if (!file) return null;
    const opening = await fetchOpening(file);
    for (const player of Object.values(opening.players)) player.cue = { ...cue, number: player.cue.number };
    return new Advance(view, query, opening);
  }

  /**
   * @param {string} view
   * @param {Query} query
   * @param {Opening} first
   */
  constructor(view, query, first) {
    this.view = view;
    this.lesson = query.lesson;
    this.first = first;
    this.cue = Object.values(first.players)[0].cue;
    this.problem = first.sidebar.sections.question?.[0].value;
    /** Whether every message so far has been answered. After one that is not, only the engine knows the state. */
    this.keepsUp = true;
  }

  /**
   * Returns what the engine will answer to a message, if that is known.
   * @param {ToEngine} message
   * @returns {Promise<Opening> | null}
   */
  answer(message) {
    const opening = this.keepsUp ? (this.stopFor(message) ?? this.exampleFor(message)) : null;
    this.keepsUp = Boolean(opening);
    return opening;
  }

  /** @param {ToEngine} message */
  stopFor(message) {
    if (message.type !== "command" || message.command.action !== "replay" || message.command.points) return null;
    const { stop, number: commands = 0 } = message.command;
    const file = addresses.get(sorted({ view: "lessons", lesson: this.lesson, stop: String(stop) }));
    if (!file) return null;
    const { number } = (this.cue = { number: this.cue.number + 1 });
    return fetchOpening(file).then(({ sidebar, players: { whole } }) => ({
      sidebar,
      players: { whole: { ...whole, live: { ...whole.live, commands }, cue: { ...whole.cue, number } } },
    }));
  }

  /** @param {ToEngine} message */
  exampleFor(message) {
    if (message.type !== "field" || this.view !== "explore" || !this.first.sidebar.hasExample) return null;
    if (message.name === "problem") this.problem = message.value;
    const choice = { problem: `${this.problem}`, method: `${this.problem} ${message.value}` }[message.name];
    const file = choice && manifest.examples[choice];
    if (!file) return null;
    return fetchOpening(file).then(({ sidebar, players: { whole } }) => ({ sidebar, players: { whole: { ...whole, cue: this.cue } } }));
  }
}
