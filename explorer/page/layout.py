"""Putting one visitor's page together from the template, the sidebar and the players."""

import html
from collections.abc import Iterator
from typing import Any

import panel as pn
from bokeh.document import Document
from bokeh.models import Column
from panel.io.resources import LOCAL_DIST, parse_template

from explorer.assets import read_asset
from explorer.engine import Engine, view_of
from explorer.lessons.reload_on_save import LESSON_FILES
from explorer.page.callback_queue import on_save
from explorer.page.plain_pages import add_code_notice_to, add_gallery_to
from explorer.page.views.algorithm_menus import AlgorithmMenus
from explorer.page.views.controls import notice
from explorer.page.views.experiments import Experiments
from explorer.page.views.lesson_errors import lesson_errors
from explorer.page.views.player_view import PlayerView
from explorer.page.views.point_source import PointSource
from explorer.page.views.scene_job import make_scenes_in_jobs
from explorer.player.header import header_html
from explorer.player.models import make_comparison
from explorer.reading.open_file import StartFile
from explorer.user_code.plugins import Plugin

_STYLESHEETS = (
    "player/theme",
    *(f"page/{name}" for name in ("header", "page", "debugging", "phone", "connection")),
)
_SCRIPTS = ("theme", "header", "page", "phone", "connection")


class _Page(pn.Template):  # type: ignore[misc]
    """A Panel template with a cheap `repr`.

    Panel calls `repr` after each `add_panel`, and the default one describes every widget.
    """

    def __repr__(self) -> str:
        return "farpoint"


def add_page_to(
    document: Document, start: StartFile | None, plugin: Plugin | None
) -> Iterator[None]:
    """Build the page that the visitor's address describes, in `document`.

    Yield after each slow part, so that the caller can serve other visitors. The page opens on the
    points of the file in `start`, unless the address has points of its own.
    """
    arguments = pn.state.session_args
    query = {name: values[-1].decode(errors="replace") for name, values in arguments.items()}
    if LESSON_FILES and not (query or start or plugin):
        query = {"view": "lessons", "lesson": next(iter(LESSON_FILES))}
    view = view_of(query)
    if view == "gallery":
        yield from add_gallery_to(document, _head(document))
        return
    if view == "code":
        add_code_notice_to(document, _head(document))
        return
    # Bokeh would rebuild the player to reconnect. Instead, the page offers a reload.
    document.config.update(reconnect_session=False, notify_connection_status=False)
    # With several processes, the one that gets the websocket may not have served the page. It
    # builds its own copy, and Panel would then take that copy's stylesheets from a CDN.
    document.template_variables["dist_url"] = f"{pn.state.rel_path or '.'}/{LOCAL_DIST}"

    page = _Page(parse_template(read_asset("page/page.html")))  # this caches the compilation
    page.add_variable("page_css", "".join(read_asset(f"{name}.css") for name in _STYLESHEETS))
    page.add_variable("page_js", "".join(read_asset(f"page/{name}.js") for name in _SCRIPTS))
    page.add_variable("head", _head(document))
    page.add_variable("view", view)
    if view == "experiments":
        page.add_variable("header", header_html(view))
        tab = Experiments(query.get("experiment"))
        yield from _add_panels(page, {"question": tab.controls, "screen": tab.results})
        return
    if plugin:
        plugin.watch()  # waits for the first load, since the address may name the plug-in's method
    engine = Engine(query, plugin, has_jobs=True)
    if plugin:
        on_save(plugin, engine.refresh_code)
    page.add_variable("traced", view == "explore" and engine.state.method.is_traced)
    if view != "embed":
        title = engine.lesson.lesson.title if engine.lesson else ""
        page.add_variable("header", header_html(view, title))
    sidebar = _sidebar(engine, start)
    engine.state.clear_history()  # opening the file in `start` must not be an undo step
    make_scenes_in_jobs(engine.state)
    yield from _add_panels(page, sidebar)
    players = [PlayerView(engine, mode).model for mode in engine.modes]
    stage = make_comparison(*players) if view == "compare" else players[0]
    yield
    # The stage is a separate root, so that Panel does not keep searching its many models.
    document.add_root(Column(stage, sizing_mode="stretch_both", name="screen"))
    yield


def _head(document: Document) -> str:
    """Return the elements that every view has in its <head>."""
    context, head = document.session_context, read_asset("page/head.html")
    if context.server_context and context.request.path.endswith("/"):
        path = html.escape(context.server_context.application_context.url)
        return f'<script data-app="{path}">{read_asset("page/slash.js")}</script>{head}'
    return head


def _add_panels(page: pn.Template, panels: dict[str, Any]) -> Iterator[None]:
    """Put each panel in the template's slot of that name, and render the template."""
    for name, panel in panels.items():
        page.add_panel(name, panel)
    yield
    document = pn.state.curdoc
    with document.models.freeze():  # otherwise Bokeh walks through every model again for each root
        page.server_doc(document, title="farpoint", location=pn.config.autoreload)
    yield


def _sidebar(engine: Engine, start: StartFile | None) -> dict[str, Any]:
    """Return the panels of the sidebar, by the names of their slots in the template."""
    if engine.lesson:
        return {"question": lesson_errors(engine.state, engine.lesson)}
    if engine.view == "embed":
        return {"question": notice(engine.state, only_errors=True)}
    points = PointSource(engine.state, start)
    return {"points": points.panel, "question": AlgorithmMenus(engine.state).panel}
