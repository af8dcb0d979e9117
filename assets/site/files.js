// The site's manifest, and fetching the files that it names.

/** @type {import("./types").Manifest} */
export const manifest = JSON.parse(document.getElementById("manifest")?.textContent ?? "");

/** What python.js needs to know, in both workers. */
export const pythonSettings = { isCompressed: manifest.python["pyodide.asm.wasm"].endsWith(".bin"), memory: manifest.limits.memory };

/** @param {string} name */
export const urlOf = (name) => new URL(name, new URL(manifest.app, location.href)).href;

/** @param {string} name */
export async function fetchFile(name) {
  const response = await fetch(urlOf(name));
  if (!response.ok) throw new Error(`${name} is missing (status ${response.status}).`);
  return response;
}

/** Returns the text of a file that is compressed. @param {string} name */
export async function fetchCompressed(name) {
  const { body } = await fetchFile(name);
  return new Response(body?.pipeThrough(new DecompressionStream("gzip"))).text();
}

/** @param {string} name */
export function runScript(name) {
  return new Promise((onload, fail) => {
    const onerror = () => fail(new Error(`${name} could not be loaded.`));
    document.head.append(Object.assign(document.createElement("script"), { src: urlOf(name), onload, onerror }));
  });
}
