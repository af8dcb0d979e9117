// Starts an exported page: unpacks Bokeh, and gives it the player.

const contents = (id) => document.getElementById(id).textContent;

const bytes = Uint8Array.from(atob(contents("bokeh")), (letter) => letter.charCodeAt(0));
const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
const script = document.createElement("script");
script.textContent = await new Response(stream).text();
document.head.append(script);
await window.Bokeh.embed.embed_item(JSON.parse(contents("player")), "place");
