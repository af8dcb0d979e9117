"""Writing a run as the query of a link. docs/formats.md describes the parameters."""

from urllib.parse import urlencode

from explorer.films.film import Link
from explorer.films.request import Request
from explorer.scenes.scene_file import VERSION, pack

MAX_QUERY = 7800
"""Proxies and mail programs take about 8 KB, and the host and the step need room too."""


def link_query(request: Request) -> Link:
    """The query has the points too, if they fit. If not, `kept` has them for the browser to keep.

    It keeps them under the key that the query names, so that Back finds each address's own.
    Packed points come last, so a link that is cut off anywhere in them fails their checksum.
    """
    settings = {"v": str(VERSION), **request.settings}
    if request.scene.recipe:
        return {"query": urlencode(settings | dict(request.scene.recipe)), "kept": None}
    packed = pack(request.scene)
    if packed and len(query := urlencode(settings | {"points": packed})) <= MAX_QUERY:
        return {"query": query, "kept": None}
    key = {"kept": request.scene.fingerprint(), "points": "kept"}
    return {"query": urlencode(settings | key), "kept": packed or ""}
