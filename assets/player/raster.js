// Many points as one image. Each adds ink to its pixels, so a crowd shows as density.

const channels = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

/** The pixels that one point covers, with how much of each. */
function stamp(radius, width) {
  const cover = [];
  const reach = Math.ceil(radius - 0.5);
  for (let dy = -reach; dy <= reach; dy++) {
    for (let dx = -reach; dx <= reach; dx++) {
      const share = Math.min(1, radius + 0.5 - Math.hypot(dx, dy));
      if (share > 0) cover.push([dy * width + dx, share]);
    }
  }
  return { reach, offsets: cover.map(([offset]) => offset), shares: cover.map(([, share]) => share) };
}

let reused = new Uint8ClampedArray(0); // a moving camera needs an image in every frame

/**
 * `groups` are painted in order: { colour, count, has(point) }. The next call overwrites the image.
 */
export function rasterImage(film, camera, groups) {
  const ratio = Math.min(devicePixelRatio, 2);
  const [width, height] = [camera.width, camera.height].map((side) => Math.round(side * ratio));
  const { left, right, top } = camera.bounds;
  const scale = width / (right - left);
  const length = 4 * width * height;
  const bytes = (reused = reused.length === length ? reused.fill(0) : new Uint8ClampedArray(length));
  const { points, size } = film;

  for (const { colour, count, has } of groups) {
    const [red, green, blue] = channels(colour);
    const radius = count > 60_000 ? 0.5 : count > 12_000 ? 1 : 1.6;
    const ink = count > 200_000 ? 0.3 : 0.8;
    const { reach, offsets, shares } = stamp(radius * ratio, width);
    for (let i = 0; i < size; i++) {
      if (!has(i)) continue;
      const x = Math.floor((points[2 * i] - left) * scale);
      const y = Math.floor((top - points[2 * i + 1]) * scale);
      if (!(x >= reach && x < width - reach && y >= reach && y < height - reach)) continue;
      for (let k = 0; k < offsets.length; k++) {
        const at = 4 * (y * width + x + offsets[k]);
        const added = shares[k] * ink;
        const alpha = added + (bytes[at + 3] / 255) * (1 - added);
        const weight = added / alpha;
        bytes[at] += (red - bytes[at]) * weight;
        bytes[at + 1] += (green - bytes[at + 1]) * weight;
        bytes[at + 2] += (blue - bytes[at + 2]) * weight;
        bytes[at + 3] = alpha * 255;
      }
    }
  }
  return new ImageData(bytes, width, height);
}
