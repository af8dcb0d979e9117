import assert from "node:assert/strict";
import { test } from "node:test";

import { Journey, stepsBetween } from "../../assets/player/motion/journey.js";
import { mixViews, planShots, viewOf } from "../../assets/player/motion/shots.js";
import { angleThrough } from "../../assets/player/motion/support-lines.js";
import { Transition } from "../../assets/player/motion/transition.js";
import { SHARES, shape, still } from "./pictures.js";

function journeyOf(steps) {
  const at = (step) => still([shape("x", "dots", "current", [[[step, 0]]])]);
  return new Journey(
    steps.slice(1).map((step, i) => ({ step, transition: new Transition(at(steps[i]), at(step)) })),
    2000,
  );
}

test("a journey takes every step if it can, and always ends on a single one", () => {
  assert.deepEqual(stepsBetween(3, 7, 16), [3, 4, 5, 6, 7]);
  assert.deepEqual(stepsBetween(0, 91, 4), [0, 30, 60, 90, 91]);
  assert.deepEqual(stepsBetween(0, 91, 1), [0, 91]);
});

test("one step takes about half a second, and many take two seconds at most", () => {
  assert.equal(journeyOf([0, 1]).milliseconds, 450);
  for (const last of [2, 3, 5, 16, 900])
    assert.ok(journeyOf(stepsBetween(0, last, 16)).milliseconds < 2000.001);
});

test("a journey goes through its steps in order", () => {
  const journey = journeyOf(stepsBetween(0, 9, 16));
  const places = SHARES.map((share) => journey.at(share).shapes[0].pieces[0][0][0]);
  assert.deepEqual(
    places,
    places.toSorted((a, b) => a - b),
  );
  assert.deepEqual(
    [...new Set(SHARES.map((share) => journey.legAt(share).step))],
    [1, 2, 3, 4, 5, 6, 7, 8, 9],
  );
});

const near = (x, key = false) => ({
  box: [
    [x, 0],
    [x + 0.05, 0.05],
  ],
  key,
});
const wide = {
  box: [
    [-1, -1],
    [1, 1],
  ],
  key: false,
};

test("the camera holds one shot for steps that are near each other", () => {
  const shots = planShots([wide, near(0), near(0.1), near(0.2), wide], 0.1);
  assert.deepEqual(shots, [
    null,
    ...Array(3).fill([
      [0, 0],
      [0.25, 0.05],
    ]),
    null,
  ]);
});

test("the camera goes close for a single step only if it is a key step", () => {
  assert.equal(planShots([wide, near(0), wide], 0.1)[1], null);
  assert.deepEqual(planShots([wide, near(0, true), wide], 0.1)[1], near(0).box);
});

test("a close-up is centred beside the shelves", () => {
  const home = { centre: [0.5, 0], scale: 200 }; // 100 pixels to the left of the middle
  const { centre, scale } = viewOf(
    [
      [0.2, 0.2],
      [0.4, 0.4],
    ],
    home,
    400,
    0.1,
  );
  assert.ok(scale > home.scale && Math.abs((centre[0] - 0.3) * scale - 100) < 1e-9);
});

test("the camera pulls back on a long way", () => {
  const [from, to] = [-1, 1].map((x) => ({ centre: [x, 0], scale: 3000 }));
  assert.ok(mixViews(from, to, 0.5).scale < 400);
  assert.equal(mixViews(from, to, 1), to);
});

test("a dragged caliper passes through the hand", () => {
  const square = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ];
  // The line starts along the bottom edge, with the square on its left.
  assert.ok(Math.abs(angleThrough(square, 0, 1, [3, 2]) - Math.PI / 4) < 1e-4);
  assert.ok(Math.abs(angleThrough(square, 0, 1, [2, -2]) + Math.PI / 4) < 1e-4);
});
