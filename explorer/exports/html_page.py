"""One HTML file that holds Bokeh, the player and a film."""

import base64
import gzip
import html
import json
from functools import cache
from string import Template

from bokeh.embed import json_item
from bokeh.resources import Resources

from explorer.assets import read_asset
from explorer.films.film import Film, encode
from explorer.player.models import Channel, make_player


def standalone_page(film: Film, step: int | None, key_steps: bool, question_first: bool) -> str:
    cue = {"number": 1, "step": step, "detail": "key" if key_steps else "every"}
    delivery = {"cue": cue | {"question": question_first}, "packed": _packed(encode(film))}
    player = make_player(Channel(delivery=json.dumps(delivery)), "file")
    return Template(read_asset("page/file.html")).substitute(
        title=html.escape(f"{film['title']} · farpoint"),
        theme_css=read_asset("player/theme.css"),
        theme_js=read_asset("page/theme.js"),
        bokeh=_packed_bokeh(),
        player=json.dumps(json_item(player)).replace("<", "\\u003c"),  # no tag can end the script
        start_js=read_asset("page/file.js"),
    )


@cache
def _packed_bokeh() -> str:
    """As plain text it would be larger than most films."""
    resources = Resources(mode="inline", log_level="warn", components=["bokeh", "bokeh-widgets"])
    return _packed("\n".join(resources.js_raw))


def _packed(text: str) -> str:
    return base64.b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode()
