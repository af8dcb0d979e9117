// Loads ES modules from their sources, for a page that has no server to fetch them from.
// explorer/player/modules.py puts this file in front of the sources.

/**
 * Imports the modules, and returns the exports of the last.
 *
 * @param {[string, string[]][]} modules The path and the parts of each module, after those that it
 *   imports. The parts alternate between pieces of its source and the paths that it imports.
 */
export function loadModules(modules) {
  /** @type {Record<string, string>} */
  const urls = {};
  for (const [path, parts] of modules) {
    const source = parts.map((part, i) => (i % 2 ? `"${urls[part]}"` : part)).join("");
    const named = `${source}\n//# sourceURL=player/${path}`; // for stack traces and the debugger
    urls[path] = URL.createObjectURL(new Blob([named], { type: "text/javascript" }));
  }
  return import(urls[modules[modules.length - 1][0]]);
}
