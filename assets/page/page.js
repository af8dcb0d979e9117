// The header's links carry the visitor's work along.
addEventListener("DOMContentLoaded", () => {
  const working = (view) => view === "explore" || view === "compare";
  const relink = () => {
    let work = working(document.querySelector("main").className) ? location.search : null;
    try {
      if (work) sessionStorage.setItem("farpoint-work", work);
      work ??= sessionStorage.getItem("farpoint-work");
    } catch {
      // Without storage, only a lesson or an experiment forgets the work.
    }
    for (const link of document.querySelectorAll(".views a")) {
      const query = new URLSearchParams(working(link.dataset.view) ? (work ?? "") : "");
      for (const name of ["versus", "step", "why", "proof", "question", "work"]) query.delete(name);
      query.set("view", link.dataset.view);
      if (work && link.dataset.view === "compare") query.set("question", 1); // the race waits for Play
      link.search = query;
    }
  };
  relink();
  addEventListener("farpoint-address", relink);
});

// Material's number fields come with two nameless buttons, in shadow roots that no selector reaches.
(() => {
  const name = (root) => {
    for (const node of root.querySelectorAll("*")) if (node.shadowRoot) name(node.shadowRoot);
    root.querySelectorAll(".MuiInputBase-root .MuiIconButton-root").forEach((button, i) => {
      button.ariaLabel = `${i ? "Raise" : "Lower"} ${root.querySelector("label")?.textContent}`;
    });
  };
  const nameSoon = () => setTimeout(() => name(document.querySelector("main")), 300);
  for (const event of ["farpoint-address", "focusin", "pointerup"]) addEventListener(event, nameSoon);
  // On a slow machine the fields come later than any of those, and show it by taking up room.
  addEventListener("DOMContentLoaded", () => {
    const observer = new ResizeObserver(nameSoon);
    for (const section of document.querySelectorAll("#settings section")) observer.observe(section);
  });
})();

// After Enter, such a field ignores all typing until it has lost the focus and got it back.
addEventListener("keyup", (event) => {
  const [field] = event.composedPath();
  if (event.key !== "Enter" || !field.matches?.(".MuiInputBase-root:has(.MuiIconButton-root) input")) return;
  field.blur();
  field.focus();
});

// Panel imports Material's script through a shim, which scans all of it and then runs a copy. The
// browser can load it directly, and keep its compiled code, unless this page maps it to another URL.
if (window.importShim && !document.querySelector("script[type=importmap-shim]")) {
  window.importShim = new Proxy(window.importShim, {
    apply: (shim, _, [url, ...rest]) =>
      url.includes("/panel-material-ui.bundle.js") ? import(new URL(url, document.baseURI)) : shim(url, ...rest),
  });
}
