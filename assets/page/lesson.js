// An exported lesson: hands the player the film of the stop that it asks for. It runs before file.js.

const byId = (id) => document.getElementById(id);
const deliveries = new Map(JSON.parse(byId("deliveries").textContent));
let cues = 0;

/** The player follows a cue only once, so a stop that is opened again needs a new number. */
const delivery = (stop) => JSON.stringify({ ...deliveries.get(stop), cue: { ...deliveries.get(stop).cue, number: ++cues } });

function open(stop) {
  window.Bokeh.documents[0].get_model_by_name("channel").delivery = delivery(stop);
  const address = new URL(location);
  address.searchParams.set("stop", stop);
  try {
    history.replaceState(null, "", address);
  } catch {
    // a sandboxed frame may not change its address
  }
}

const named = Number(new URLSearchParams(location.search).get("stop"));
const [first] = deliveries.has(named) ? [named] : deliveries.keys();
const player = JSON.parse(byId("player").textContent, (key, value) => (key === "delivery" ? delivery(first) : value));
byId("player").textContent = JSON.stringify(player);

addEventListener("farpoint-stop", ({ detail }) => open(detail));
