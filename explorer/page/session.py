"""Starting a visitor's session, under both `farpoint` and `panel serve`."""

import traceback
from collections.abc import Iterator

from bokeh.document import Document
from panel.io.state import set_curdoc

from explorer.assets import read_asset
from explorer.page.background_work import rehearse_excerpt
from explorer.page.callback_queue import deferred
from explorer.page.hosting.heartbeat import start_heartbeat
from explorer.page.hosting.material_script import embed_material_if_needed
from explorer.page.hosting.private_sessions import (
    SESSION_ARGUMENTS,
    ignore_session_names,
    names_a_session,
)
from explorer.page.layout import add_page_to
from explorer.page.private_apis import keep_tracebacks_on_the_server, send_messages_at_once
from explorer.processes.jobs import warm_up
from explorer.reading.open_file import StartFile
from explorer.user_code.plugins import Plugin


def build_page(
    document: Document, start: StartFile | None = None, plugin: Plugin | None = None
) -> Iterator[None]:
    """Fill a new document with the page, yielding wherever the caller may do other work.

    If building fails, the visitor sees a short error page, and the traceback goes to the terminal.
    """
    with set_curdoc(document):
        try:
            yield from _build(document, start, plugin)
        except Exception:
            traceback.print_exc()
            document.clear()
            document.template = read_asset("page/failed.html")


def _build(document: Document, start: StartFile | None, plugin: Plugin | None) -> Iterator[None]:
    context = document.session_context
    # `panel serve --warm` builds a page with no server before it forks. No process may start then.
    if server := context.server_context:
        ignore_session_names(server.application_context.application)
        keep_tracebacks_on_the_server()
        send_messages_at_once()
        deferred(start_heartbeat)(server)
        warm_up(rehearse_excerpt)
        if names_a_session(context.request):
            document.template = read_asset("page/redirect.html")
            document.template_variables["unwanted"] = SESSION_ARGUMENTS
            return
    yield from add_page_to(document, start, plugin)
    embed_material_if_needed(document)
