"""Writing a run as the query string of a link. docs/explorer.md lists the parameters."""

from urllib.parse import urlencode

from explorer.films.film import Link
from explorer.films.request import Request
from explorer.scenes.scene_file import VERSION, pack

MAX_QUERY = 7800
"""The longest query. Proxies and mail take about 8 KB, including the host and the step."""


def link_query(request: Request) -> Link:
    """Return the query string that reproduces this run, with its points if they fit.

    If the points do not fit, they are returned in `kept` for the browser to store. The query then
    names their storage key, so that Back finds the right points for each address.

    Packed points come last in the query, so a link that is cut off in the middle of them fails
    their checksum.
    """
    settings = {"v": str(VERSION), **request.settings}
    if request.scene.recipe:
        return {"query": urlencode(settings | dict(request.scene.recipe)), "kept": None}
    packed = pack(request.scene)
    if packed and len(query := urlencode(settings | {"points": packed})) <= MAX_QUERY:
        return {"query": query, "kept": None}
    key = {"kept": request.scene.fingerprint(), "points": "kept"}
    return {"query": urlencode(settings | key), "kept": packed or ""}
