"""One HTML file that holds Bokeh, the player and a film."""

import base64
import gzip
import json

from bokeh.embed import file_html
from bokeh.resources import Resources

from explorer.assets import read_asset
from explorer.films.film import Film, encode
from explorer.player.models import Channel, make_player


def standalone_page(film: Film, step: int | None, key_steps: bool, question_first: bool) -> str:
    packed = base64.b64encode(gzip.compress(encode(film).encode(), 6, mtime=0)).decode()
    cue = {"number": 1, "step": step, "detail": "key" if key_steps else "every"}
    delivery = {"cue": cue | {"question": question_first}, "packed": packed}
    player = make_player(Channel(delivery=json.dumps(delivery)), "file")
    page: str = file_html(
        player,
        Resources(mode="inline", log_level="warn"),
        title=f"{film['title']} · farpoint",
        template=read_asset("page/file.html"),
        template_variables={
            "page_css": read_asset("player/theme.css"),
            "page_js": read_asset("page/theme.js"),
        },
    )
    return page
