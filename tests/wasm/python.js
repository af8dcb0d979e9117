// Runs a Python module under Pyodide, as `python -m` does.
//
//     node python.js PYODIDE_FOLDER MODULE [ARGUMENTS...]
//
// The working folder and the folders in PYTHONPATH are mounted at their own paths.

import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";

const RUN = `
import runpy, sys
sys.path += path
sys.argv += words
try:
    runpy.run_module(module, run_name="__main__")
except SystemExit as exit:
    if exit.code:
        raise
`;

const [indexURL, module, ...words] = process.argv.slice(2);
/** @type {string[]} */
const path = (process.env.PYTHONPATH ?? "").split(delimiter);

const { loadPyodide } = await import(pathToFileURL(join(indexURL, "pyodide.mjs")).href);
const pyodide = await loadPyodide({ indexURL });
for (const folder of new Set([...path, process.cwd()])) pyodide.mountNodeFS(folder, folder);
pyodide.FS.chdir(process.cwd());
try {
  pyodide.runPython(RUN, { globals: pyodide.toPy({ path, module, words }) });
} catch (error) {
  console.error(String(error)); // uncaught, it would come with a megabyte of Pyodide's source
  process.exitCode = 1;
}
