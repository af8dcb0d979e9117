// What a reader has answered, as a link and this tab's storage hold it. It has no marks and no score.
//
// A sheet is { v, subject, stages }, and its subject is a lesson or a run. A stage is { stop, points,
// answers }: the reader's own points, packed, or "" for the stop's; and [step, the choice's words] for
// each answer. Steps count from 0, and `stop` is one less than the stop's number.

import { bytesOf } from "./film.js";

const SHEET_VERSION = 1;
const FRAGMENT = "#answers=";
const MOST_STAGES = 200;

export class Sheet {
  constructor(subject, stages = []) {
    Object.assign(this, { v: SHEET_VERSION, subject, stages: [] });
    for (const { stop, points, answers } of stages) {
      const stage = this.stage({ stop, points });
      for (const [step, words] of answers) this.answer(stage, step, words);
    }
  }

  /** Null if the link has no answers. It throws if they cannot be read. */
  static fromLink(link) {
    const [, packed] = link.trim().split(FRAGMENT);
    if (packed === undefined) return null;
    let sheet = null;
    try {
      sheet = JSON.parse(new TextDecoder().decode(bytesOf(packed.replaceAll("-", "+").replaceAll("_", "/"))));
    } catch {
      // It is refused below, like one of the wrong form.
    }
    if (sheet?.v > SHEET_VERSION) throw new Error("These answers are from a newer farpoint.");
    if (!isSheet(sheet)) throw new Error("The link's answers are cut off or have been changed. Ask for it again.");
    return new Sheet(sheet.subject, sheet.stages);
  }

  static kept(key, subject) {
    try {
      const sheet = Sheet.fromLink(sessionStorage.getItem(key) ?? "");
      if (sheet?.subject === subject) return sheet;
    } catch {
      // This frame has no storage.
    }
    return new Sheet(subject);
  }

  keep(key) {
    try {
      sessionStorage.setItem(key, this.fragment);
    } catch {
      // The answers then last until a reload.
    }
  }

  get fragment() {
    const bytes = Array.from(new TextEncoder().encode(JSON.stringify(this)), (byte) => String.fromCharCode(byte));
    return FRAGMENT + btoa(bytes.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  }

  find({ stop, points }) {
    return this.stages.find((stage) => stage.stop === stop && stage.points === points);
  }

  stage({ stop, points }) {
    if (!this.find({ stop, points })) this.stages.push({ stop, points, answers: [] });
    return this.find({ stop, points });
  }

  /** The first answer to a question stands. Returns whether this is it. */
  answer(stage, step, words) {
    const first = !stage.answers.some(([other]) => other === step);
    if (first) stage.answers.push([step, words]);
    return first;
  }
}

function isSheet(sheet) {
  const isAnswer = (answer) => Array.isArray(answer) && Number.isInteger(answer[0]) && typeof answer[1] === "string";
  const isStage = (stage) =>
    Number.isInteger(stage?.stop) && typeof stage.points === "string" && Array.isArray(stage.answers) && stage.answers.every(isAnswer);
  return typeof sheet?.subject === "string" && Array.isArray(sheet.stages) && sheet.stages.length <= MOST_STAGES && sheet.stages.every(isStage);
}

/** A run is known by its name and its questions, so that answers to other points are refused. */
export function subjectOf({ homework, run, frames }) {
  if (homework) return `lesson ${homework.lesson.name}`;
  const asked = JSON.stringify(frames.flatMap(({ question }, step) => (question ? [step, question.choices.map(({ text }) => text)] : [])));
  return `${run} ${[...asked].reduce((sum, letter) => (sum * 31 + letter.codePointAt(0)) % 0x7fffffff, 0).toString(36)}`;
}
