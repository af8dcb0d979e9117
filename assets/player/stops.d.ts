import type { Homework, StopOutline } from "./film-types";

export function openStop(player: unknown, stop: number, points?: string): number;
export function pathOf(homework: Homework): StopOutline[];
export function stopBeside(homework: Homework, by: 1 | -1): number | undefined;
