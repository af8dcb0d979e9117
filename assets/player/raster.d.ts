import type { Camera, Film } from "./stage/types";

export function rasterImage(
  film: Film,
  camera: Camera,
  groups: { colour: string; count: number; has(point: number): boolean }[],
): ImageData;
