// The header's buttons speak to the player, and a lesson's player tells the header its title.

addEventListener("click", ({ target }) => {
  const action = target instanceof HTMLElement && target.closest("header") && target.dataset.do;
  if (action) dispatchEvent(new CustomEvent("farpoint", { detail: action }));
});

addEventListener("farpoint-lesson", (event) => {
  const title = document.querySelector(".trail h1");
  if (title && event instanceof CustomEvent) title.textContent = event.detail;
});

// The address holds the points and the step, so without the lesson it opens them in the explorer.
addEventListener("farpoint-address", () => {
  const query = new URLSearchParams(location.search);
  for (const name of ["view", "lesson", "stop", "present"]) query.delete(name);
  document.getElementById("to-explorer")?.setAttribute("href", `?${query}`);
});
