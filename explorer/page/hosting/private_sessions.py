"""Giving every visitor a session of their own.

Bokeh lets an address name the session to open. Everybody who followed such a link would then share
one page, and see each other's points. Signing the names would not help, since any visitor can copy
the signed name of their own session into a link.
"""

from typing import Any

from bokeh.application.handlers import Handler
from bokeh.document import Document
from tornado.httputil import HTTPServerRequest

SESSION_ARGUMENTS = ("bokeh-session-id", "bokeh-token")


class IgnoreSessionNames(Handler):  # type: ignore[misc]
    """Removes the name of a session from each request, before Bokeh looks for one."""

    def process_request(self, request: HTTPServerRequest) -> dict[str, Any]:
        for name in SESSION_ARGUMENTS:
            request.arguments.pop(name, None)
            request.query_arguments.pop(name, None)
        request.headers.pop("Bokeh-Session-Id", None)
        return {}

    def modify_document(self, document: Document) -> None:
        """Bokeh requires this of every handler."""


def ignore_session_names(application: Any) -> None:
    if not any(isinstance(handler, IgnoreSessionNames) for handler in application.handlers):
        application.add(IgnoreSessionNames())


def names_a_session(request: HTTPServerRequest) -> bool:
    """Whether a request for the page still has such a name.

    Under `panel serve`, the first request comes before any of our code has run.
    """
    is_websocket = request.path.endswith("/ws")  # BokehJS repeats the page's query there
    return not is_websocket and any(name in request.query_arguments for name in SESSION_ARGUMENTS)
