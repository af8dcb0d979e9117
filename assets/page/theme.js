// This runs before the first paint, so the page never flashes the wrong theme.
(() => {
  const root = document.documentElement;
  const dark = matchMedia("(prefers-color-scheme: dark)").matches;
  const remembered = (act) => {
    try {
      return act(localStorage);
    } catch {
      return null; // some frames and private windows have no storage
    }
  };
  root.dataset.theme =
    remembered((store) => store.getItem("farpoint-theme")) ?? (dark ? "dark" : "light");

  addEventListener("click", ({ target }) => {
    if (!target.closest?.("#theme")) return;
    root.dataset.theme = root.dataset.theme === "dark" ? "light" : "dark";
    remembered((store) => store.setItem("farpoint-theme", root.dataset.theme));
  });
})();
