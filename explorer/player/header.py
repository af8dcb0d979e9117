"""The bar at the top of the live page and of an exported lesson."""

from functools import cache
from typing import Any

from bokeh.core.templates import get_env

from explorer.assets import read_asset
from explorer.engine import VIEWS


def header_html(view: str, lesson: str = "", *, live: bool = True, on_site: bool = False) -> str:
    """Return the header for one of the `VIEWS`. `lesson` is the title of the lesson on show."""
    views = [name for name in VIEWS if on_site or name != "code"]  # a server runs no visitor's code
    return str(_template().render(views=views, view=view, lesson=lesson, live=live))


@cache
def _template() -> Any:
    return get_env().from_string(read_asset("page/header.html"))
