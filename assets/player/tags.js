// Where to write each name: beside its point, and over no point and no other name.

const DIRECTIONS = 12;
const TURNS = Array.from({ length: DIRECTIONS }, (_, i) => ((i % 2 ? i + 1 : -i) * Math.PI) / DIRECTIONS);
const POINT_RADIUS = 6;
const HALF_LINE = 7;
const BLOCKED = 100;
const ON_A_LINE = 8;

/**
 * Each tag is { place, text, bold }, the bold ones first. They keep clear of `dots`, which are places,
 * and of `strokes`, each { ends, heavy }. A plain name gives way only to heavy ones, so that it seldom
 * moves, and is left out if it finds no room. The others get an `offset`. A `centred` tag is written
 * on its place, if there is room.
 */
export function placeTags(tags, dots, strokes, camera) {
  const { boldness, height } = camera;
  const width = camera.width - camera.inset;
  const box = ([x, y], half) => ({ x, y, half });
  const radius = POINT_RADIUS * boldness;
  const taken = dots.map((place) => box(camera.toPixels(place), [radius, radius]));
  const lines = strokes.map(({ ends, heavy }) => ({ heavy, ends: ends.map((place) => camera.toPixels(place)) }));

  return tags.flatMap((tag) => {
    const [px, py] = camera.toPixels(tag.place);
    if (!(px > -radius && px < width + radius && py > -radius && py < height + radius)) return [];
    const half = [(tag.bold ? 4 : 3.7) * tag.text.length + (tag.bold ? 3 : 0), HALF_LINE].map((size) => size * boldness);
    const outward = Math.atan2(-tag.place[1], tag.place[0] || 1e-9); // fewer lines run there
    const middle = box([Math.max(half[0], Math.min(px, width - half[0])), py], half);
    const fits = tag.centred && !taken.some((other) => overlap(middle, other));
    let best = fits ? { cost: 0, offset: [middle.x - px, 0], spot: middle } : { cost: Infinity };
    for (const gap of tag.bold ? [4, 13, 24] : [1]) {
      TURNS.forEach((turn, nth) => {
        let cost = nth / 3 + gap / 2;
        if (cost >= best.cost) return;
        const offset = beside(outward + turn, half.map((size) => size + radius + gap * boldness));
        const spot = box([px + offset[0], py + offset[1]], half);
        const outside = Math.min(spot.x, width - spot.x) < half[0] || Math.min(spot.y, height - spot.y) < half[1];
        cost += BLOCKED * (outside + taken.filter((other) => overlap(spot, other)).length);
        cost += ON_A_LINE * lines.some(({ ends, heavy }) => (tag.bold || heavy) && crosses(ends, spot));
        if (cost < best.cost) best = { cost, offset, spot };
      });
    }
    if (best.cost >= BLOCKED && !tag.bold) return [];
    taken.push(best.spot);
    return [{ ...tag, offset: best.offset }];
  });
}

/** Where a ray at this angle leaves a box of these half sides. */
function beside(angle, [across, up]) {
  const [x, y] = [Math.cos(angle), Math.sin(angle)];
  const reach = Math.min(across / Math.abs(x), up / Math.abs(y));
  return [x * reach, y * reach];
}

const overlap = (a, b) => Math.abs(a.x - b.x) < a.half[0] + b.half[0] && Math.abs(a.y - b.y) < a.half[1] + b.half[1];

function crosses([[ax, ay], [bx, by]], spot) {
  const [dx, dy] = [bx - ax, by - ay];
  const around = { x: (ax + bx) / 2, y: (ay + by) / 2, half: [Math.abs(dx) / 2, Math.abs(dy) / 2] };
  const side = Math.abs(dx * (spot.y - ay) - dy * (spot.x - ax));
  return overlap(around, spot) && side < Math.abs(dx) * spot.half[1] + Math.abs(dy) * spot.half[0];
}
