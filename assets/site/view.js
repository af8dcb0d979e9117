// Puts the view that the address asks for in the page. It is a plain script, so that the view is
// there before the page's other scripts look for it.
{
  const { ownLesson } = JSON.parse(document.getElementById("manifest")?.textContent ?? "");
  const isFile = location.protocol === "file:";
  if (ownLesson && !location.search && !isFile) {
    history.replaceState(null, "", `?${new URLSearchParams({ view: "lessons", lesson: ownLesson })}${location.hash}`);
  }
  const query = Object.fromEntries(new URLSearchParams(location.search));

  // The same rules as `view_of` in explorer/engine.py.
  const viewOf = () => {
    if (["1", "true"].includes(query.embed)) return "embed";
    if (query.view === "lessons" && !["lesson", "stop", "present"].some((name) => name in query)) return "gallery";
    return ["compare", "lessons", "code", "experiments"].includes(query.view) ? query.view : "explore";
  };
  const view = isFile ? "file" : viewOf();
  document.documentElement.dataset.view = view;
  document.body.prepend(/** @type {HTMLTemplateElement} */ (document.getElementById(`view-${view}`)).content);
}
