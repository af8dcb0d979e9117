// A worker that runs one of the modules in explorer/site/in_browser/, under Pyodide.
// It imports nothing, because the sandbox gets its source as text.

const ROOT = "/site";
const SIGALRM = 14;
const PAGE_BYTES = 65536;

/**
 * @typedef {object} Start The first message, which also brings the port for all later ones.
 * @property {string} module
 * @property {Record<string, string | Blob>} files The sandbox can fetch nothing, so it gets blobs.
 * @property {boolean} isCompressed Whether the WebAssembly is gzipped. The CDN's is not.
 * @property {number} memory The most bytes that Python may hold.
 */

addEventListener("message", ({ data, ports }) => start(data, ports[0]), { once: true });

/** @type {(start: Start, port: MessagePort) => Promise<void>} */
async function start({ module, files, isCompressed, memory }, port) {
  /** @param {object} message */
  const post = (message) => port.postMessage([JSON.stringify(message)]);
  /** @param {unknown} error */
  const crash = (error) => post({ type: "crashed", text: String(error).trim().split("\n").at(-1) });
  try {
    limitMemory(memory, () => post({ type: "large heap" }));
    const python = await loadPython(files, isCompressed);
    const setAlarm = module === "job_worker" ? makeAlarm(python, post) : () => 0;
    /** @type {(message: string, payload: any) => void} */
    const send = (message, payload) => port.postMessage([message, payload?.toJs?.() ?? payload]);
    const [receive, catchUp] = python.pyimport("explorer.site.in_browser.startup").start(module, send, setAlarm);
    listen(port, receive, catchUp, crash);
    post({ type: "ready" });
  } catch (error) {
    crash(error);
  }
}

/** @type {(files: Start["files"], isCompressed: boolean) => Promise<any>} */
async function loadPython(files, isCompressed) {
  const fetchUrl = fetch;
  /** @param {string} name */
  const url = (name) => {
    const file = files[name];
    return typeof file === "string" ? file : URL.createObjectURL(new Blob([file], { type: "text/javascript" }));
  };
  /** @param {string} name */
  const get = async (name) => {
    const response = await fetchUrl(url(name));
    if (!response.ok) throw new Error(`${name} is missing (status ${response.status}).`);
    return response;
  };
  const [core, emscripten, wasm, lock, standard, bundle] = await Promise.all([
    import(url("pyodide.mjs")),
    import(url("pyodide.asm.mjs")),
    ...["pyodide.asm.wasm", "pyodide-lock.json", "python_stdlib.zip", "python.zip"].map(get),
  ]);
  const binary = isCompressed ? wasm.body?.pipeThrough(new DecompressionStream("gzip")) : wasm.body;
  // Pyodide insists on fetching these two by itself.
  globalThis.fetch = async (name) =>
    String(name).endsWith(".wasm") ? new Response(binary, { headers: { "content-type": "application/wasm" } }) : standard;
  const archive = bundle.arrayBuffer();
  const python = await core.loadPyodide({
    indexURL: "file:///pyodide/",
    createPyodideModule: emscripten.default,
    lockFileContents: await lock.text(),
    env: { PYTHONPATH: ROOT, PYTHONDONTWRITEBYTECODE: "1" },
  });
  globalThis.fetch = fetchUrl;
  // What a visitor's code prints is captured in Python. Whatever gets past that is dropped.
  const drop = { write: (/** @type {Uint8Array} */ bytes) => bytes.length };
  python.setStdout(drop);
  python.setStderr(drop);
  python.unpackArchive(await archive, "zip", { extractDir: ROOT });
  python.runPython("import importlib; importlib.invalidate_caches()");
  return python;
}

/**
 * Gives Python each message at once, and lets it do the slow work in short turns when no more are waiting.
 * @type {(port: MessagePort, receive: Function, catchUp: Function, crash: (error: unknown) => void) => void}
 */
function listen(port, receive, catchUp, crash) {
  /** @param {() => void} act */
  const guarded = (act) => {
    try {
      act();
    } catch (error) {
      crash(error);
    }
  };
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  const workSoon = () => {
    clearTimeout(timer);
    timer = setTimeout(guarded, 0, () => catchUp() && workSoon());
  };
  port.onmessage = ({ data: messages }) => {
    for (const message of messages) guarded(() => receive(...message));
    workSoon();
  };
}

/**
 * Makes Python raise MemoryError before the browser would end the whole page. A heap never shrinks,
 * so `onLarge` is told when this worker is better replaced.
 * @type {(bytes: number, onLarge: () => void) => void}
 */
function limitMemory(bytes, onLarge) {
  const { grow } = WebAssembly.Memory.prototype;
  WebAssembly.Memory.prototype.grow = function (/** @type {number} */ pages) {
    const wanted = this.buffer.byteLength + pages * PAGE_BYTES;
    if (wanted > bytes) throw new RangeError("out of memory");
    if (wanted > bytes / 3) onLarge();
    return grow.call(this, pages);
  };
}

/**
 * Returns a function that raises SIGALRM in Python after so many seconds, or with 0 never.
 * Python keeps looking for a signal in its "interrupt buffer", so a getter there can watch the clock.
 * The page is told too, and ends the worker if the alarm does not stop the code.
 * @type {(python: any, post: (message: object) => void) => (seconds: number) => number}
 */
function makeAlarm(python, post) {
  let deadline = Infinity;
  python.setInterruptBuffer({
    get 0() {
      if (deadline === Infinity || performance.now() < deadline) return 0;
      deadline = Infinity;
      return SIGALRM;
    },
    set 0(_) {},
  });
  return (seconds) => {
    const left = deadline === Infinity ? 0 : Math.max((deadline - performance.now()) / 1000, 1e-3);
    post({ type: "alarm", seconds });
    deadline = seconds ? performance.now() + 1000 * seconds : Infinity;
    return left;
  };
}
