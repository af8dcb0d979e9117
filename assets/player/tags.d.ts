import type { Vec } from "./motion/types";
import type { Camera } from "./stage/types";

export function placeTags<Tag extends { place: Vec; text: string; bold: boolean }>(
  tags: Tag[],
  dots: Vec[],
  strokes: { ends: Vec[]; heavy: boolean }[],
  camera: Camera,
): (Tag & { offset: Vec })[];
