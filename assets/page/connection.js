// Every view says when the server is slow, gone, or will not take the page's websocket.
(() => {
  const SLOW_MILLISECONDS = 2000;
  const STUCK_MILLISECONDS = 6000; // from here on it may never answer, so Reconnect is offered
  const PROBE_MILLISECONDS = 5000;
  const REFUSAL = window.origin === "null" ? "sandboxed" : "refused"; // a sandbox hides the page's name

  let trouble = null; // or slow, stuck, lost, refused, sandboxed or incomplete
  let outbox = null; // what a player says of the visitor's points
  let timers = [];
  let attempt = "";
  let banner = null;

  function aboutThePoints() {
    if (!outbox) return "";
    const { edits, safe } = outbox;
    if (!safe) return "This browser cannot keep these points, so reconnecting will lose them.";
    if (!edits) return trouble === "lost" ? "Your points are safe." : "";
    const kept = edits === 1 ? "Your last edit is kept" : `Your last ${edits} edits are kept`;
    return `${kept} in this tab${trouble === "slow" ? "" : ", and will be sent after reconnecting"}.`;
  }

  function sentences() {
    const news = {
      slow: "The server is slow to answer.",
      stuck: "The server is not answering.",
      lost: outbox ? "The connection is lost. Playback still works." : "The connection is lost.",
      refused:
        "The connection was refused, so the page cannot start. The server has stopped, a proxy is " +
        `blocking its websocket, or it does not expect the name ${location.host} (see BOKEH_ALLOW_WS_ORIGIN).`,
      sandboxed:
        "The page cannot start in this frame. Whoever embedded it must add allow-same-origin to " +
        "the frame's sandbox attribute.",
      incomplete:
        "The page's scripts did not arrive, so it cannot start. The server may be full, or a " +
        "proxy may not be passing on the addresses below this one.",
    };
    return [news[trouble], aboutThePoints(), attempt].filter(Boolean).join(" ");
  }

  function show() {
    if (!trouble) {
      banner?.remove();
      banner = null;
      attempt = "";
      return;
    }
    if (!banner) {
      banner = document.getElementById("connection").content.firstElementChild.cloneNode(true);
      banner.querySelector("button").onclick = reconnect;
      document.body.append(banner);
    }
    banner.dataset.trouble = trouble;
    banner.setAttribute("role", trouble === "slow" ? "status" : "alert");
    banner.querySelector("span").textContent = sentences();
    banner.querySelector("button").hidden = trouble === "slow" || trouble === "sandboxed";
  }

  function report(news) {
    // Even a server that accepts a sandboxed frame cannot send it the script of the sidebar's widgets.
    const needsWidgets = document.querySelector("main:not(.embed, .lessons)");
    trouble = REFUSAL === "sandboxed" && needsWidgets ? REFUSAL : news;
    show();
  }

  function awaitAnswer() {
    if (timers.length) return;
    timers = [setTimeout(report, SLOW_MILLISECONDS, "slow"), setTimeout(report, STUCK_MILLISECONDS, "stuck")];
  }

  function stopWaiting(news) {
    for (const timer of timers.splice(0)) clearTimeout(timer);
    report(news);
  }

  /** A reload with no server would swap a page that still plays for the browser's error page. */
  async function reconnect() {
    attempt = "Trying…";
    show();
    const settings = { method: "HEAD", cache: "no-store", signal: AbortSignal.timeout(PROBE_MILLISECONDS) };
    const { src } = document.querySelector("script[src*='static/']"); // the page itself would cost a session
    const answer = await fetch(src, settings).catch(() => null);
    if (!trouble) return;
    if (answer && answer.status < 500) return location.reload();
    attempt = "There is no answer yet. Try again in a moment.";
    show();
  }

  // Bokeh tells nobody of a websocket that fails to open, nor of a message that goes unanswered.
  // Its server acknowledges the opening and every message, so silence after either is a delay.
  window.WebSocket = class extends WebSocket {
    constructor(url, protocols) {
      super(url, protocols);
      if (protocols?.[0] !== "bokeh") return;
      let heard = false;
      this.addEventListener("message", () => {
        heard = true;
        stopWaiting(null);
      });
      this.addEventListener("close", () => stopWaiting(heard ? "lost" : REFUSAL));
      this.send = (data) => {
        if (this.readyState === WebSocket.OPEN) awaitAnswer();
        super.send(data);
      };
      awaitAnswer();
    }
  };

  addEventListener("DOMContentLoaded", () => {
    if (!window.Bokeh) report("incomplete");
  });
  addEventListener("farpoint-outbox", ({ detail }) => {
    outbox = detail;
    show();
  });
  // Back may bring a page out of the browser's cache, with its websocket closed.
  addEventListener("pageshow", ({ persisted }) => {
    if (!persisted) return;
    stopWaiting("lost");
    reconnect();
  });
})();
