"""The figure, the markup round it, and the script that plays a film on both."""

import json
import re
from functools import cache

from bokeh.core.properties import String
from bokeh.model import DataModel
from bokeh.models import Column, CustomJS, Div

from explorer.assets import read_asset
from explorer.frames.styles import PALETTES
from explorer.stage.figure import make_figure

_IMPORT = re.compile(r'^import \{[^}]*\} from "\./(\w+\.js)";\n', re.MULTILINE)


class Channel(DataModel):
    """All that passes between Python and the player, as JSON."""

    delivery = String(help="To the player: a film, with what the live page has to add to it.")
    progress = String(help="To the player: how a long run is getting on. Empty when none is.")
    command = String(help="From the player: an edit, or a wish to cancel.")


def make_player(channel: Channel) -> Column:
    plot, layers = make_figure()
    markup, styles = read_asset("player/player.html"), read_asset("player/player.css")
    chrome = Div(text=markup, stylesheets=[styles], disable_math=True)
    script = CustomJS(
        code=_bundle("player.js"),
        args={
            "channel": channel,
            "plot": plot,
            "chrome": chrome,
            "layers": layers,
            "palettes": json.dumps(PALETTES),
        },
    )
    # The figure's first layout starts the player, on a server and in a plain file alike.
    for model, change in (plot, "inner_width"), (plot, "inner_height"), (channel, "delivery"):
        model.js_on_change(change, script)
    channel.js_on_change("progress", script)
    return Column(chrome, plot, stylesheets=[read_asset("player/layout.css")], margin=0)


@cache
def _bundle(entry: str) -> str:
    """The modules as one text, each after those it imports. A page has nowhere to fetch them."""
    texts: dict[str, str] = {}

    def include(name: str) -> None:
        source = read_asset(f"player/{name}")
        for needed in _IMPORT.findall(source):
            if needed not in texts:
                include(needed)
        texts[name] = _IMPORT.sub("", source)

    include(entry)
    return "\n".join(texts.values())
