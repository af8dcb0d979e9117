"""Writing a run as the query of an address. explorer/address.py reads it back."""

from typing import Any
from urllib.parse import urlencode

from explorer.files.scenes import VERSION, pack
from explorer.request import Request

MAX_QUERY = 7800
"""Proxies and mail programs take about 8 KB, and the host and the step need room too."""


def settings_of(request: Request) -> dict[str, str]:
    options = {name: _text(value) for name, value in request.options.items()}
    return {"problem": request.problem, "method": request.method, **options}


def link_query(request: Request) -> dict[str, str | None]:
    """The query has the points too, if they fit. If not, `kept` has them for the browser to keep.

    Packed points come last, so a link that is cut off anywhere in them fails their checksum.
    """
    settings = {"v": str(VERSION), **settings_of(request)}
    if request.scene.recipe:
        return {"query": urlencode(settings | dict(request.scene.recipe)), "kept": None}
    packed = pack(request.scene)
    if packed and len(query := urlencode(settings | {"points": packed})) <= MAX_QUERY:
        return {"query": query, "kept": None}
    return {"query": urlencode(settings | {"points": "kept"}), "kept": packed or ""}


def _text(value: Any) -> str:
    if value is None:
        return "auto"
    return str(value).lower() if isinstance(value, bool) else str(value).removesuffix(".0")
