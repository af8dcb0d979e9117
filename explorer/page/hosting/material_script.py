"""Embedding the Material widgets' script in the page, when the server may fail to serve it.

`panel serve --num-procs` forks before it runs our code. A process that has not yet built a page has
not imported Material, and answers a request for its script with 404. With `--warm`, and under
`farpoint`, the import comes before the fork, so nothing is embedded.
"""

import base64
from functools import cache

from bokeh.document import Document
from panel.models.esm import ReactiveESM
from panel_material_ui.base import BUNDLE_PATH
from tornado.process import task_id

_IMPORTED_AFTER_THE_FORK = task_id() is not None


def embed_material_if_needed(document: Document) -> None:
    """Add an import map to the page, which maps the script's URL to an inline copy of it."""
    if _IMPORTED_AFTER_THE_FORK:
        widgets = document.select({"type": ReactiveESM, "bundle": "url"})
        document.template_variables["imports"] = {widget.esm: _script() for widget in widgets}


@cache
def _script() -> str:
    return f"data:text/javascript;base64,{base64.b64encode(BUNDLE_PATH.read_bytes()).decode()}"
