import assert from "node:assert/strict";
import { test } from "node:test";

import { distance } from "../../assets/player/motion/geometry.js";
import { sideOfPoints } from "../../assets/player/motion/support-lines.js";
import { Transition } from "../../assets/player/motion/transition.js";
import { chartMarks } from "../../assets/player/stage/chart.js";
import { SHARES, disc, during, named, rounded, shape, still, toPixels } from "./pictures.js";

const [A, B, C, D] = [
  [0, 0],
  [4, 0],
  [4, 2],
  [0, 2],
];
const between = (before, after, advice, more) =>
  new Transition(still(before, more), still(after, more), advice);
const pair = (name, role, ...ends) => shape(name, "segment", role, [ends]);

test("a new pair is drawn from its first end", () => {
  const [drawn] = during(between([], [pair("pair", "candidate", A, B)]), "pair", 0.25);
  assert.deepEqual(rounded(drawn.pieces), [[A, [1, 0]]]);
});

test("a pair that keeps one end slides the other", () => {
  const transition = between([pair("pair", "best", A, B)], [pair("pair", "best", C, A)]);
  assert.deepEqual(rounded(during(transition, "pair", 0.5).map(({ pieces }) => pieces)), [
    [[[4, 1], A]],
  ]);
});

test("a pair that has only changed its name is never drawn again", () => {
  const transition = between([pair("pair", "candidate", A, C)], [pair("best", "best", A, C)]);
  for (const share of SHARES) {
    const { shapes } = transition.at(share, toPixels);
    assert.ok(shapes.every(({ pieces }) => distance(...pieces[0]) === distance(A, C)));
    assert.ok(shapes.some(({ opacity }) => opacity === 1));
  }
});

test("what goes is seen going", () => {
  const [going] = named(between([pair("pair", "rejected", A, B)], []), 0.3, "pair");
  assert.ok(going.opacity > 0 && going.opacity < 1);
});

test("a hint makes one pair come out of another", () => {
  const kept = pair("pair", "best", A, B);
  const transition = between([kept], [kept, pair("offer", "candidate", A, C)], {
    origins: { offer: "pair" },
  });
  assert.deepEqual(rounded(during(transition, "offer", 0.5)[0].pieces), [[A, [4, 1]]]);
  assert.deepEqual(named(transition, 0.5, "pair")[0].pieces, kept.pieces);
});

test("a hint orders the beats", () => {
  const after = [pair("first", "best", A, B), pair("second", "current", C, D)];
  const firstSeen = (transition, name) =>
    SHARES.find((share) => named(transition, share, name).length);
  assert.ok(firstSeen(between([], after), "second") < firstSeen(between([], after), "first"));
  const hinted = between([], after, { beats: [["first"], ["second"]] });
  assert.deepEqual([firstSeen(hinted, "first"), firstSeen(hinted, "second")], [0.01, 0.51]);
});

test("a string springs off the corner that it cuts", () => {
  const chain = (...places) => [shape("chain", "chain", "candidate", [places])];
  const string = during(between(chain(A, [2, 2], B), chain(A, B)), "chain", 0.5).at(-1);
  assert.deepEqual(rounded(string.pieces), [[A, [2, 1], B]]);
});

test("a polygon keeps its corners, and pushes out a new one", () => {
  const polygon = (...corners) => [
    shape("hull", "polygon", "structure", [[...corners, corners[0]]]),
  ];
  const [
    {
      pieces: [outline],
    },
  ] = during(between(polygon(A, B, D), polygon(B, C, D, A)), "hull", 0.5);
  const kept = [A, B, D].map(String);
  assert.ok(kept.every((corner) => outline.map(String).includes(corner)));
  const [[x, y], ...others] = outline.filter((corner) => !kept.includes(String(corner)));
  assert.ok(!others.length && x / 4 + y / 2 > 1 && x < 4 && y < 2);
});

test("a disc never covers more than it did or will", () => {
  const transition = between([disc("empty", A, 1)], [disc("empty", B, 1)]);
  for (const share of SHARES) {
    for (const {
      pieces: [rim],
    } of named(transition, share, "empty")) {
      assert.ok([A, B].some((centre) => rim.every((place) => distance(place, centre) < 1.000001)));
    }
  }
});

test("a disc with an origin grows from where it touches it", () => {
  const kept = pair("pair", "rejected", A, B);
  const transition = between([kept], [kept, disc("circle", [6, 0], 2)], {
    origins: { circle: "pair" },
  });
  const [
    {
      pieces: [rim],
    },
  ] = during(transition, "circle", 0.5);
  assert.deepEqual(new Set(rounded(rim.map((place) => distance(place, [5, 0])))), new Set([1]));
});

test("a caliper rolls round the points, and the edge waits for it", () => {
  const points = [A, B, C, D];
  const line = (corner, angle) => shape("jaw", "line", "current", [[corner]], { angle });
  const transition = between(
    [line(B, 0.3)],
    [line(D, Math.PI), pair("edge", "current", C, D)],
    {},
    { points },
  );
  const corners = new Set();
  for (const share of SHARES) {
    const [jaw] = named(transition, share, "jaw");
    if (named(transition, share, "edge").length) assert.deepEqual(jaw.pieces, [[D]]);
    else assert.equal(sideOfPoints(jaw, points), 1);
    corners.add(String(jaw.pieces));
  }
  assert.deepEqual([...corners], [B, C, D].map(String));
});

test("a caliper turns on the end of points that are all in line", () => {
  const line = (corner, angle) => [shape("jaw", "line", "current", [[corner]], { angle })];
  const transition = between(line(B, 0), line(A, Math.PI), {}, { points: [A, [1, 0], B] });
  assert.ok(SHARES.every((share) => `${named(transition, share, "jaw")[0].pieces}` === `${B}`));
});

test("a caliper closes from outside", () => {
  const transition = between(
    [],
    [shape("jaw", "line", "current", [[B]], { angle: Math.PI / 2 })],
    {},
    { points: [A, B, D] },
  );
  assert.ok(SHARES.every((share) => named(transition, share, "jaw")[0].pieces[0][0][0] > 4));
});

test("a pair is laid beside its rival at its own length", () => {
  const best = pair("best", "best", A, B);
  const transition = between([best], [best, pair("pair", "candidate", B, C)], {
    against: ["pair", "best"],
  });
  const [
    {
      pieces: [[start, end]],
    },
  ] = named(transition, 0.85, "pair copy");
  assert.deepEqual(rounded([distance(start, end), start[1] - end[1]]), [2, 0]);
});

test("a shape with too many vertices only fades", () => {
  const heavy = (place) => [
    shape("diagram", "segments", "structure", [[A, place]], { heavy: true }),
  ];
  const shapes = named(between(heavy(B), heavy(C)), 0.5, "diagram");
  assert.deepEqual(
    shapes.map(({ pieces, heavy }) => [pieces, heavy]),
    [
      [[[A, B]], true],
      [[[A, C]], true],
    ],
  );
});

test("points fade only after their cause has been drawn", () => {
  const transition = new Transition(
    still([]),
    still([pair("line", "best", A, B)], { step: 1, gone: 3 }),
  );
  const start = SHARES.find((share) => transition.at(share, toPixels).cloud.share > 0);
  assert.deepEqual(named(transition, start, "line")[0].pieces, [[A, B]]);
});

const bar = (places, row, more = {}) => ({
  key: `queue ${places}`,
  shelf: "queue",
  kind: "bar",
  start: [100, 20 * row],
  end: [150, 20 * row],
  size: 9,
  colour: "candidate",
  opacity: 1,
  places,
  ...more,
});
const markAt = (transition, share, { key }) =>
  transition.at(share, toPixels).marks.find((mark) => mark.key === key);

test("a pair flies to its place while the others make room, and the last falls off", () => {
  const [first, joining, last] = [bar([A, B], 0), bar([A, C], 0), bar([C, D], 1)];
  const transition = new Transition(
    still([], { marks: [first, last] }),
    still([], { marks: [joining, bar([A, B], 1)] }),
  );
  assert.ok(distance(markAt(transition, 0.01, joining).end, toPixels(C)) < 0.1);
  assert.deepEqual(rounded(markAt(transition, 0.5, joining).start), [50, 0]);
  assert.deepEqual(rounded(markAt(transition, 0.5, first).start), [100, 10]);
  assert.ok(markAt(transition, 0.5, last).start[1] > 20);
});

test("a row that scrolls into view does not fly", () => {
  const next = bar([A, C], 1);
  const transition = new Transition(
    still([], { marks: [bar([A, B], 0)], scrolling: ["queue"] }),
    still([], { marks: [bar([A, B], 0), next] }),
  );
  assert.deepEqual(markAt(transition, 0.5, next).start, next.start);
});

test("the top of the queue comes back to the points before it is drawn there", () => {
  const top = bar([A, C], 0);
  const transition = new Transition(
    still([], { marks: [top, bar([A, B], 1)] }),
    still([pair("pair", "best", A, C)], { marks: [bar([A, B], 0)] }),
  );
  const halfWay = transition.shareWhen("pair", 0.5);
  assert.deepEqual(rounded(markAt(transition, halfWay, top).start), [50, 0]);
  assert.deepEqual(named(transition, halfWay, "pair"), []);
});

test("a pair that is pushed out shows among the points only after it has fallen", () => {
  const [staying, last] = [bar([A, B], 0), bar([A, D], 1)];
  const transition = new Transition(
    still([pair("evicted", "rejected", A, C)], { marks: [staying, last] }),
    still([pair("evicted", "rejected", A, D)], { marks: [staying] }),
    { beats: [["queue"], ["evicted"]], origins: { evicted: "queue" } },
  );
  const seen = new Set();
  for (const share of SHARES) {
    const pairs = named(transition, share, "evicted").map(({ pieces }) => `${pieces}`);
    assert.ok(!(pairs.includes(`${[A, D]}`) && markAt(transition, share, last)));
    for (const each of pairs) seen.add(each);
  }
  assert.deepEqual([...seen], [`${[A, C]}`, `${[A, D]}`]);
});

test("when many names leave a shelf, the rest wait for them, and new ones come last", () => {
  const chip = (point, row) => bar([[point, 0]], row, { kind: "chip", places: undefined });
  const leaving = Array.from({ length: 12 }, (_, point) => chip(point, 0));
  const [waiting, joining] = [chip(12, 1), chip(13, 1)];
  const transition = new Transition(
    still([], { marks: [...leaving, waiting] }),
    still([], { marks: [chip(12, 0), joining] }),
  );
  for (const share of SHARES) {
    const [, y] = markAt(transition, share, waiting).start;
    if (markAt(transition, share, leaving[0])) assert.equal(y, 20);
    if (markAt(transition, share, joining)) assert.equal(y, 0);
  }
});

/** The strokes of a chart that gains its third value, with `share` of the time gone. */
function growing(kind, share) {
  const places = [
    [0.2, 0.1],
    [0.4, 0.3],
    [0.6, 0.9],
  ];
  const [before, after] = [2, 3].map((count) => {
    const chart = { kind, places: places.slice(0, count), mark: places[count - 1], role: "best" };
    const marks = chartMarks(chart, { left: 0, right: 100, top: 0, bottom: 100 }, 10);
    return still([], { marks: marks.map((mark) => ({ ...mark, shelf: "chart", opacity: 1 })) });
  });
  const { marks } = new Transition(before, after).at(share, toPixels);
  return Object.fromEntries(marks.map((mark) => [mark.key, mark]));
}

test("a staircase rises from its tip, in one piece", () => {
  const [first, halfWay, last] = [0, 0.5, 1].map((share) => growing("stairs", share));
  assert.deepEqual(halfWay["riser 0"], first["riser 0"]);
  const path = ["riser 0", "tread 1", "riser 1", "mark"].map((key) => halfWay[key]);
  path.slice(1).forEach(({ start }, i) => assert.deepEqual(rounded(start), rounded(path[i].end)));
  assert.ok(last.mark.end[1] < halfWay.mark.end[1] && halfWay.mark.end[1] < first.mark.end[1]);
});

test("a curve draws itself, and its mark never leaves it", () => {
  const [first, halfWay] = [0, 0.5].map((share) => growing("dots", share));
  assert.deepEqual(halfWay["line 1"].start, first["dot 1"].start);
  const marks = Object.values(halfWay).filter(({ key }) => key.startsWith("mark"));
  assert.deepEqual(
    marks.map(({ end }) => end),
    [first["dot 1"].end, halfWay["line 1"].end],
  );
});
