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
    """A Bokeh handler that removes any session name from a request, before Bokeh reads it."""

    def process_request(self, request: HTTPServerRequest) -> dict[str, Any]:
        for name in SESSION_ARGUMENTS:
            request.arguments.pop(name, None)
            request.query_arguments.pop(name, None)
        request.headers.pop("Bokeh-Session-Id", None)
        return {}

    def modify_document(self, document: Document) -> None:
        """Do nothing. Bokeh requires every handler to have this method."""


def ignore_session_names(application: Any) -> None:
    """Add an `IgnoreSessionNames` handler to a Bokeh application, unless it has one."""
    if not any(isinstance(handler, IgnoreSessionNames) for handler in application.handlers):
        application.add(IgnoreSessionNames())


def names_a_session(request: HTTPServerRequest) -> bool:
    """Return whether a request for the page still has a session name in its query.

    That can happen under `panel serve`, where the first request arrives before our handler has been
    installed.
    """
    is_websocket = request.path.endswith("/ws")  # BokehJS repeats the page's query there
    return not is_websocket and any(name in request.query_arguments for name in SESSION_ARGUMENTS)
