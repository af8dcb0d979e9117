"""The figure, the markup round it, and the script that plays a film on both."""

import json
import re
from functools import cache

from bokeh.core.properties import String
from bokeh.model import DataModel
from bokeh.models import Column, CustomJS, Div

from explorer.assets import read_asset
from explorer.films.styles import PALETTES
from explorer.player.figure import make_figure
from explorer.player.qr_code import qr_rows

_IMPORT = re.compile(r'^import \{[^}]*\} from "\./([\w-]+\.js)";\n', re.MULTILINE)
_PARTS = ("player", "debugger", "debugger-tracer", "teaching", "homework", "invitation")
_STYLESHEETS = (*_PARTS, "modes", "phone", "presenting")  # the later ones overrule
_INCLUDE = re.compile(r"<!-- include (\S+) -->")


class Channel(DataModel):
    """All that passes between Python and the player, as JSON."""

    delivery = String(help="To the player: a film, with what the live page has to add to it.")
    progress = String(help="To the player: how long work is getting on. Empty when there is none.")
    download = String(help="To the player: an export, or why there is none.")
    command = String(help="From the player: an edit, or a wish to cancel or to export.")
    qr_link = String(help="From the player: the link that Share shows.")
    qr_code = String(help="To the player: that link, with the rows of its QR code.")

    def answer_qr_link(self, attr: str, old: str, new: str) -> None:
        self.qr_code = json.dumps({"link": new, "rows": qr_rows(new)})


def make_player(channel: Channel, mode: str = "whole") -> Column:
    """The mode is whole, embed, file, or left or right for half of a comparison."""
    plot, layers = make_figure()
    chrome = _chrome("player.html", mode)
    script = CustomJS(
        code=_bundle("player.js"),
        args={
            "channel": channel,
            "plot": plot,
            "chrome": chrome,
            "layers": layers,
            "palettes": json.dumps(PALETTES),
            "mode": mode,
        },
    )
    # The figure's first layout starts the player, on a server and in a plain file alike.
    for change in "inner_width", "inner_height":
        plot.js_on_change(change, script)
    for change in "delivery", "progress", "download":
        channel.js_on_change(change, script)
    if mode != "file":
        channel.on_change("qr_link", channel.answer_qr_link)
    return _grid(mode, chrome, plot)


def make_comparison(left: Column, right: Column) -> Column:
    """Two halves under one transport."""
    chrome = _chrome("comparison.html", "both")
    for half in left, right:
        (script,) = half.children[1].js_property_callbacks["change:inner_width"]
        script.args = {**script.args, "shared": chrome}
    return _grid("both", left, right, chrome)


def _chrome(markup: str, mode: str) -> Div:
    text = _INCLUDE.sub(
        lambda part: read_asset(f"player/{part[1]}"), read_asset(f"player/{markup}")
    )
    styles = [read_asset(f"player/{name}.css") for name in _STYLESHEETS]
    return Div(text=text, stylesheets=styles, disable_math=True, css_classes=[f"as-{mode}"])


def _grid(mode: str, *cells: object) -> Column:
    layout = read_asset("player/layout.css")
    return Column(*cells, stylesheets=[layout], css_classes=[f"as-{mode}"], margin=0)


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
