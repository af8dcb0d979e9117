// Plays real films without a browser, and prints what is wrong with their motion as JSON.
// test_motion.py runs it, with an object of films on standard input.

import { text } from "node:stream/consumers";

import { Camera } from "../../assets/player/camera.js";
import { Film } from "../../assets/player/film.js";
import { distance, edgesOf, nearestOn } from "../../assets/player/motion/geometry.js";
import { leftOf, sideOfPoints } from "../../assets/player/motion/support-lines.js";
import { Planner } from "../../assets/player/stage/planner.js";
import { shelfWidth } from "../../assets/player/stage/shelves.js";
import { Stills } from "../../assets/player/stage/stills.js";

const MOMENT = 1e-5;
const VISIBLE = 0.05;
const NEAR = 2e-3; // stage units: about half a pixel
const MOST_SINGLE_STEPS = 15; // of each film, evenly spaced

function plannerOf(data) {
  const range = { change: { connect() {} }, setv() {} };
  const [film, camera] = [
    new Film(data),
    new Camera(
      { inner_width: 770, inner_height: 440, x_range: range, y_range: range },
      new EventTarget(),
    ),
  ];
  camera.inset = shelfWidth(film, camera);
  camera.fit(film);
  camera.mayFollow = film.size >= 1000;
  return new Planner(new Stills(film, camera));
}

const visible = ({ shapes }) => shapes.filter(({ opacity, heavy }) => opacity > VISIBLE && !heavy);

/** The shapes of one picture that have a vertex where the other has nothing. */
function missingFrom(picture, other) {
  const there = other.shapes.filter(({ opacity, heavy }) => opacity > VISIBLE / 2 && !heavy);
  const exact = new Set(there.flatMap(({ pieces }) => pieces.flat().map(String)));
  const isDrawn = (place) =>
    exact.has(String(place)) ||
    there.some(({ pieces, angle }) =>
      angle === undefined
        ? pieces.some((piece) =>
            edgesOf([piece[0], ...piece]).some(
              (edge) => distance(place, nearestOn(place, ...edge)) < NEAR,
            ),
          )
        : Math.abs(leftOf(place, angle) - leftOf(pieces[0][0], angle)) < NEAR,
    );
  const along = ({ pieces, angle }) =>
    angle === undefined
      ? pieces.flat()
      : [-1, 1].map((way) =>
          pieces[0][0].map((at, axis) => at + way * [Math.cos, Math.sin][axis](angle)),
        );
  // A new marker, or a disc or a pair that starts as a point, may begin anywhere.
  const hasSize = ({ pieces, angle, style }) =>
    angle !== undefined ||
    (style.width &&
      pieces.some((piece) => piece.some((place) => distance(place, piece[0]) > NEAR)));
  return visible(picture)
    .filter((shape) => hasSize(shape) && !along(shape).every(isDrawn))
    .map(({ name }) => name);
}

function* faultsOf(journey, toPixels) {
  for (const { transition } of journey.legs) {
    const at = (share) => transition.at(share, toPixels);
    const { beats, before, after } = transition;
    for (const share of [
      0,
      ...[...beats.beats.values()].map(({ start, length }) => (start + length) / beats.length),
    ]) {
      const [early, late] = [at(share - MOMENT), at(share + MOMENT)];
      for (const name of missingFrom(late, early)) yield `${name} appears from nothing`;
      for (const name of missingFrom(early, late)) yield `${name} vanishes`;
    }
    const supporting = (name) =>
      [before, after].every(({ shapes, pointsWith }) =>
        shapes.every(
          (line) =>
            line.name !== name || sideOfPoints(line, pointsWith(line.pieces[0][0])) !== null,
        ),
      );
    for (const share of [0.1, 0.3, 0.5, 0.7, 0.9]) {
      const picture = at(share);
      const numbers = [
        ...visible(picture).map(({ pieces }) => pieces),
        ...picture.marks.map(({ start, end }) => [start, end]),
      ].flat(4);
      if (!numbers.every(Number.isFinite)) yield "a coordinate is not a number";
      for (const line of visible(picture).filter(
        ({ angle, name }) => angle !== undefined && supporting(name),
      )) {
        const resting = after.shapes.find(({ name }) => name === line.name);
        if (resting && sideOfPoints(line, after.pointsWith(resting.pieces[0][0])) === null)
          yield `${line.name} cuts through the points`;
      }
    }
  }
}

/** Whether some picture on the way differs from both ends by more than fading. */
function travels(journey, toPixels) {
  const outline = ({ shapes, marks }) => [
    ...shapes.map(({ pieces, angle, dotScale }) => `${pieces} ${angle} ${dotScale}`),
    ...marks.map(({ start, end }) => `${start} ${end}`),
  ];
  const ends = new Set([0, 1].flatMap((share) => outline(journey.at(share, toPixels))));
  return [0.1, 0.3, 0.5, 0.7, 0.9].some((share) =>
    outline(journey.at(share, toPixels)).some((part) => !ends.has(part)),
  );
}

function check(data) {
  const planner = plannerOf(data);
  const { film, camera } = planner.stills;
  const toPixels = (place) => camera.toPixels(place);
  const keys = film.frames.flatMap(({ key }, step) => (key ? [step] : []));
  const faults = [];
  const note = (where, journey) =>
    faults.push(...[...faultsOf(journey, toPixels)].map((fault) => `${where}: ${fault}`));
  const motionless = [];
  let longest = 0;
  keys.forEach((to, i) => {
    const journey = planner.journey(keys[i - 1] ?? -1, to);
    note(`to key step ${to}`, journey);
    if (!travels(journey, toPixels)) motionless.push(to);
    longest = Math.max(longest, journey.milliseconds);
    const { proof } = film.frames[to];
    if (proof) note(`proof at ${to}`, planner.building(to, { ...proof, at: to }));
  });
  for (let to = 0; to <= film.last; to += Math.ceil(film.frames.length / MOST_SINGLE_STEPS))
    note(`to step ${to}`, planner.journey(to - 1, to));
  return { faults: [...new Set(faults)], motionless, longest };
}

const films = Object.entries(JSON.parse(await text(process.stdin)));
console.log(JSON.stringify(Object.fromEntries(films.map(([name, film]) => [name, check(film)]))));
