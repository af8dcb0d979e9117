"""Exporting a run as one HTML file, which holds BokehJS, the player and the film."""

import base64
import gzip
import html
import json
from collections.abc import Mapping
from functools import cache
from string import Template
from typing import Any

from bokeh.embed import json_item
from bokeh.resources import Resources

from explorer.assets import read_asset
from explorer.films.film import Film, encode
from explorer.player.models import Channel, make_player


def standalone_page(
    film: Film, step: int | None, key_steps: bool, question_first: bool, predict: bool = False
) -> str:
    cue = {"number": 1, "step": step, "detail": "key" if key_steps else "every"}
    cue |= {"question": question_first} | ({"predict": True} if predict else {})
    return fill_page("page/file.html", film["title"], delivery_of(film, cue))


def delivery_of(film: Film, cue: Mapping[str, Any]) -> dict[str, Any]:
    """Return the message that gives the player a film, and the `cue` that says where to open it."""
    return {"cue": dict(cue), "packed": _packed(encode(film))}


def fill_page(
    template: str, title: str, delivery: Mapping[str, Any], *, in_lesson: bool = False, **more: str
) -> str:
    """Fill in an HTML template from `assets/` with the player and the values in `more`."""
    channel = Channel(name="channel", delivery=json.dumps(delivery))
    player = make_player(channel, "file", in_lesson=in_lesson)
    return Template(read_asset(template)).substitute(
        more,
        title=html.escape(f"{title} · farpoint"),
        theme_css=read_asset("player/theme.css"),
        theme_js=read_asset("page/theme.js"),
        bokeh=_packed_bokeh(),
        player=script_json(json_item(player)),
        start_js=read_asset("page/file.js"),
    )


def script_json(value: Any) -> str:
    return json.dumps(value).replace("<", "\\u003c")  # so that no text can close the <script>


def bokeh_script() -> str:
    resources = Resources(mode="inline", log_level="warn", components=["bokeh", "bokeh-widgets"])
    return "\n".join(resources.js_raw)


@cache
def _packed_bokeh() -> str:
    """Return BokehJS compressed, since as plain text it is larger than most films."""
    return _packed(bokeh_script())


def _packed(text: str) -> str:
    return base64.b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode()
