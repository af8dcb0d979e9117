"""The Bokeh models that make up a player: the figure, the HTML controls and the script."""

import json
import re
from functools import cache

from bokeh.core.properties import String
from bokeh.model import DataModel
from bokeh.models import Column, CustomJS, Div

from explorer.assets import read_asset
from explorer.films.styles import PLAYER_PALETTES
from explorer.player.figure import make_figure
from explorer.player.modules import pack_modules
from explorer.player.qr_code import qr_rows

_BASE_STYLES = ("player", "stage", "debugger", "debugger-tracer", "teaching", "homework", "work")
# Later stylesheets win.
_STYLESHEETS = (*_BASE_STYLES, "invitation", "folding", "modes", "phone", "presenting")
_INCLUDE = re.compile(r"<!-- include (\S+) -->")


class Channel(DataModel):
    """The messages between Python and the player's JavaScript, as synchronised strings."""

    delivery = String(help="To the player: JSON with a film, and the page's state or start step.")
    progress = String(help="To the player: the status of the running job. Empty if there is none.")
    download = String(help="To the player: JSON with an export's file, progress or error.")
    command = String(help="From the player: JSON with an edit, or a request such as an export.")
    qr_link = String(help="From the player: the link that Share shows.")
    qr_code = String(help="To the player: JSON with `qr_link` and the rows of its QR code.")

    def update_qr_code(self, attr: str, old: str, new: str) -> None:
        """Send the player the QR code for a new `qr_link`. This is a Bokeh change callback."""
        self.qr_code = json.dumps({"link": new, "rows": qr_rows(new)})


def make_player(
    channel: Channel, mode: str = "whole", *, in_lesson: bool = False, on_site: bool = False
) -> Column:
    """Return a player that shows the films sent through `channel`.

    `mode` is "whole" for the full page, "embed" for an embedded player, "file" for an exported file
    with no server, or "left" or "right" for one half of a comparison. With `in_lesson`, the
    player is the page of a lesson, and takes the lesson's text from each film. With `on_site`,
    it is part of the static site, and says so where something needs the server.
    """
    plot = make_figure()
    controls = _make_controls("player.html", mode)
    script = CustomJS(
        code=_player_script(),
        args={
            "channel": channel,
            "plot": plot,
            "chrome": controls,
            "palettes": json.dumps(PLAYER_PALETTES),
            "mode": mode,
        },
    )
    # The figure's first layout starts the player, on a server and in a plain file alike.
    for change in "inner_width", "inner_height":
        plot.js_on_change(change, script)
    for change in "delivery", "progress", "download":
        channel.js_on_change(change, script)
    if on_site:
        controls.css_classes.append("on-site")
    elif mode != "file":
        channel.on_change("qr_link", channel.update_qr_code)
    player = _make_layout(mode, controls, plot)
    if in_lesson:
        controls.text += read_asset("player/lesson.html")
        controls.stylesheets.append(read_asset("player/lesson.css"))
        for part in controls, player:
            part.css_classes.append("in-lesson")
    return player


def make_comparison(left: Column, right: Column) -> Column:
    """Return two players side by side, with one shared set of playback controls."""
    controls = _make_controls("comparison.html", "both")
    for half in left, right:
        (script,) = half.children[1].js_property_callbacks["change:inner_width"]
        script.args = {**script.args, "shared": controls}
    return _make_layout("both", left, right, controls)


def _make_controls(html_file: str, mode: str) -> Div:
    """Return a Div with the HTML of `html_file`, its includes expanded, and the stylesheets."""
    text = _INCLUDE.sub(
        lambda part: read_asset(f"player/{part[1]}"), read_asset(f"player/{html_file}")
    )
    styles = [read_asset(f"player/{name}.css") for name in _STYLESHEETS]
    return Div(text=text, stylesheets=styles, disable_math=True, css_classes=[f"as-{mode}"])


def _make_layout(mode: str, *cells: object) -> Column:
    layout = read_asset("player/layout.css")
    return Column(*cells, stylesheets=[layout], css_classes=[f"as-{mode}"], margin=0)


@cache
def _player_script() -> str:
    return pack_modules("player.js", lambda name: read_asset(f"player/{name}"))
