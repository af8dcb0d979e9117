// An exported lesson: shows one stop's text, and hands its film to the player. It runs before file.js.

const byId = (id) => document.getElementById(id);
const deliveries = JSON.parse(byId("deliveries").textContent);
const articles = [...byId("prose").shadowRoot.querySelectorAll("article")];
let [current, cues] = [0, 0];

/** The player follows a cue only once, so a stop that is opened again needs a new number. */
const delivery = () => JSON.stringify({ ...deliveries[current], cue: { ...deliveries[current].cue, number: ++cues } });

function showText(number) {
  current = number;
  articles.forEach((article, place) => (article.hidden = place !== number));
  byId("back").disabled = number === 0;
  byId("next").disabled = number === articles.length - 1;
  byId("text").scrollTo(0, 0);
}

function deliver() {
  const channel = window.Bokeh?.documents?.[0]?.get_model_by_name("channel");
  if (channel) channel.delivery = delivery();
  else setTimeout(deliver, 50); // the reader is quicker than the page
}

function open(number) {
  if (!articles[number]) return;
  showText(number);
  deliver();
  const address = new URL(location);
  address.searchParams.set("stop", number + 1);
  try {
    history.replaceState(null, "", address);
  } catch {
    // a sandboxed frame may not change its address
  }
}

const named = Number(new URLSearchParams(location.search).get("stop")) - 1;
showText(articles[named] ? named : 0);
const player = JSON.parse(byId("player").textContent, (key, value) => (key === "delivery" ? delivery() : value));
byId("player").textContent = JSON.stringify(player);

byId("back").onclick = () => open(current - 1);
byId("next").onclick = () => open(current + 1);
addEventListener("farpoint-stop", ({ detail }) => open(detail));
