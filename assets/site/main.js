// The static site: it joins the players and the sidebar to the engine's worker, as a server would.

import { Advance } from "./advance.js";
import { CodeView } from "./code-view.js";
import { EngineWorker } from "./engine.js";
import { fetchFile } from "./files.js";
import { Jobs } from "./jobs.js";
import { Players } from "./players.js";
import { Sidebar } from "./sidebar.js";

/** @import { FromEngine, Opening, Send } from "./types" */

const WAITING = "Python is starting. Your change is kept";
const NO_WEBASSEMBLY =
  "This browser has WebAssembly switched off, or lacks it. The examples and lessons still play. To change points or run code, switch it on or use a current Firefox, Chrome or Safari.";

class Site {
  /** @param {string} view */
  constructor(view) {
    this.view = view;
    /** @type {Send} */
    const send = (message, payload) => void this.send(message, payload);
    this.engine = new EngineWorker((message, payload) => this.receive(message, payload));
    this.players = new Players(view, send);
    this.sidebar = new Sidebar(send);
    this.jobs = new Jobs(send);
    this.code = view === "code" ? new CodeView(send) : null;
    /** @type {Advance | null} */
    this.advance = null;
    /** @type {Promise<Opening> | null} */
    this.awaited = null;
    this.waitingText = WAITING;
  }

  async start() {
    const query = { ...this.code?.defaults, ...Object.fromEntries(new URLSearchParams(location.search)) };
    this.engine.send({ type: "open", query });
    if (this.code) this.sidebar.showProblems(query.problem ?? "");
    this.advance = await Advance.open(this.view, query).catch(() => null);
    if (this.advance) await this.showOpening(this.advance.first);
    else showStarting();
    await this.players.downloaded; // on a slow network, the first picture comes first
    if (typeof WebAssembly === "undefined") return this.giveUp(NO_WEBASSEMBLY);
    this.engine.start();
    if (this.code) this.jobs.warmUp();
  }

  /** @type {(...message: Parameters<Send>) => Promise<void>} */
  async send(message, payload) {
    this.engine.send(message, payload);
    if (message.type === "file") this.sidebar.showNotice("Reading…", false);
    const isExport = message.type === "command" && message.command.action === "export";
    if (this.engine.isReady || isExport || message.type === "qr") return;
    const awaited = (this.awaited = this.advance?.answer(message) ?? null);
    const opening = await awaited?.catch(() => null);
    if (this.awaited !== awaited || this.engine.isReady) return;
    if (opening) await this.showOpening(opening);
    else this.showProgress(this.waitingText);
  }

  /** @param {Opening} opening */
  async showOpening({ sidebar, players }) {
    this.sidebar.show(sidebar);
    const shown = Object.entries(players).map(([mode, film]) => this.players.showAdvance(mode, film));
    await Promise.allSettled(shown); // if a film is missing, the engine will make it
  }

  /** @param {string} progress */
  showProgress(progress) {
    for (const mode of this.players.modes) this.players.tell(mode, { progress });
  }

  /** @type {(message: FromEngine, payload: any) => void} */
  receive(message, payload) {
    switch (message.type) {
      case "ready":
        performance.mark("python");
        return document.documentElement.setAttribute("data-python", "");
      case "crashed":
        return this.giveUp(`Python ${this.engine.isReady ? "has stopped" : "could not start"}. Your work is kept, so reload the page. ${message.text}`);
      case "channel":
        return this.players.tell(message.mode, { ...message.fields, ...(payload && { delivery: payload }) });
      case "advance":
        return void this.players.showAdvance(message.mode, message).catch(() => this.engine.send({ type: "no advance" }));
      case "sidebar":
        if (message.changes < this.sidebar.changes) return;
        this.sidebar.show(message);
        return this.code?.setProblem(String(message.sections.question[0].value));
      case "job":
        return this.jobs.add({ ...message, pickled: payload });
      case "cancel":
        return this.jobs.cancel(message.ticket);
      case "checking":
        return this.code?.showProgress(message.text);
      case "verdict":
        return this.code?.showVerdict(message.verdict);
    }
  }

  /** @param {string} sentence */
  giveUp(sentence) {
    this.waitingText = "Python is not running. Your change is kept";
    document.getElementById("starting")?.remove();
    showTrouble(sentence);
  }
}

/** There is no picture until Python has made one, and so nothing to share. */
function showStarting() {
  const share = document.querySelector("header > [data-do=share]");
  document.getElementById("starting")?.replaceChildren("Starting Python in your browser…");
  share?.setAttribute("disabled", "");
  addEventListener("farpoint-address", () => share?.removeAttribute("disabled"), { once: true });
}

/** @param {string} sentence */
function showTrouble(sentence) {
  if (document.querySelector(".connection")) return;
  const banner = /** @type {HTMLTemplateElement} */ (document.getElementById("trouble")).content;
  const [words, button] = /** @type {NodeListOf<HTMLElement>} */ (banner.querySelectorAll("span, button"));
  words.textContent = sentence;
  button.onclick = () => location.reload();
  document.body.append(banner);
}

const { view = "" } = document.documentElement.dataset;
try {
  if (view === "gallery") document.querySelector("main")?.insertAdjacentHTML("afterbegin", await (await fetchFile("gallery.html")).text());
  else if (document.getElementById("screen")) await new Site(view).start();
} catch (error) {
  showTrouble(`The site could not be loaded. ${/** @type {Error} */ (error).message}`);
}
