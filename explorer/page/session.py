"""Starting a visitor's session. `farpoint` and `panel serve` both come through here."""

import traceback
from collections.abc import Iterator

from bokeh.document import Document
from panel.io.state import set_curdoc

from explorer.assets import read_asset
from explorer.page.dispatch import deferred
from explorer.page.hosting.heartbeat import call_the_roll
from explorer.page.hosting.material_script import embed_material_if_needed
from explorer.page.hosting.private_sessions import (
    SESSION_ARGUMENTS,
    ignore_session_names,
    names_a_session,
)
from explorer.page.internals import keep_tracebacks_on_the_server
from explorer.page.layout import lay_out
from explorer.processes.jobs import warm_up
from explorer.reading.preview import Start
from explorer.user_code.plugins import Plugin


def build_page(
    document: Document, start: Start | None = None, plugin: Plugin | None = None
) -> Iterator[None]:
    """Fill a new document with the page, yielding wherever the caller may do other work.

    If that fails, the visitor gets a plain sentence, and only the terminal gets the traceback.
    """
    with set_curdoc(document):
        try:
            yield from _fill(document, start, plugin)
        except Exception:
            traceback.print_exc()
            document.clear()
            document.template = read_asset("page/failed.html")


def _fill(document: Document, start: Start | None, plugin: Plugin | None) -> Iterator[None]:
    context = document.session_context
    # `panel serve --warm` builds a page for nobody before it forks, and must start no process then.
    if server := context.server_context:
        ignore_session_names(server.application_context.application)
        keep_tracebacks_on_the_server()
        deferred(call_the_roll)(server)
        warm_up()
        if names_a_session(context.request):
            document.template = read_asset("page/redirect.html")
            document.template_variables["unwanted"] = SESSION_ARGUMENTS
            return
    yield from lay_out(document, start, plugin)
    embed_material_if_needed(document)
