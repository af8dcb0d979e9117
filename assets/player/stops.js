// Going to a stop of a lesson: the server is asked, or the exported page that holds them all.

/** `stop` is a stop's number. `points` are packed, and take the place of its own. Returns the number of the command. */
export function openStop(player, stop, points = "") {
  if (player.live) return player.editor.send({ action: "replay", stop, points });
  dispatchEvent(new CustomEvent("farpoint-stop", { detail: stop }));
  return 0;
}

/** The stops that a reader goes through, in order. */
export const pathOf = ({ stops }) => stops.filter(({ replacedBy }) => replacedBy === null);

/** The number of the next stop, or with `by` = -1 of the previous one, if there is one. A replaced stop leads on to its replacement. */
export function stopBeside(homework, by) {
  const path = pathOf(homework);
  const place = path.findIndex(({ number }) => number === homework.stop);
  if (place >= 0) return path[place + by]?.number;
  return by > 0 ? homework.stops.find(({ number }) => number === homework.stop).replacedBy : undefined;
}
