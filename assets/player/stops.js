// Going to a stop of a lesson: the server is asked, or the exported page that holds them all.

/** `points` are packed, and take the place of the stop's own. Returns the number of the command. */
export function openStop(player, stop, points = "") {
  if (player.live) return player.editor.send({ action: "replay", stop, points });
  dispatchEvent(new CustomEvent("farpoint-stop", { detail: stop }));
  return 0;
}
