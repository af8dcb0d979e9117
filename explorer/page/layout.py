"""The whole page, for one visitor."""

from collections.abc import Iterator
from typing import Any

import panel as pn
from bokeh.document import Document
from bokeh.models import Column
from panel.io.resources import LOCAL_DIST, parse_template

from explorer.assets import read_asset
from explorer.engine import VIEWS, Engine, view_of
from explorer.lessons.reload_on_save import LESSON_FILES
from explorer.page.dispatch import on_save
from explorer.page.views.algorithm_menus import AlgorithmMenus
from explorer.page.views.controls import notice_of
from explorer.page.views.experiments import Experiments
from explorer.page.views.lessons import Lessons
from explorer.page.views.points import PointSource
from explorer.page.views.scene_job import make_scenes_in_jobs
from explorer.page.views.screen import Screen
from explorer.player.models import make_comparison
from explorer.reading.preview import Start
from explorer.user_code.plugins import Plugin

_STYLESHEETS = ("player/theme.css", "page/page.css", "page/phone.css", "page/connection.css")
_SCRIPTS = ("page/theme.js", "page/page.js", "page/phone.js", "page/connection.js")


class _Page(pn.Template):  # type: ignore[misc]
    def __repr__(self) -> str:
        """Panel asks after each `add_panel`, and its own answer describes every widget."""
        return "farpoint"


def lay_out(document: Document, start: Start | None, plugin: Plugin | None) -> Iterator[None]:
    """Add the page that the address describes to the document, yielding after each long step.

    It starts with the points of the file in `start`, unless the address has its own.
    """
    arguments = pn.state.session_args
    query = {name: values[-1].decode(errors="replace") for name, values in arguments.items()}
    if LESSON_FILES and not (query or start or plugin):
        query = {"view": "lessons"}
    view = view_of(query)
    # Bokeh would reconnect by rebuilding the player. The page says so instead, and offers a reload.
    document.config.update(reconnect_session=False, notify_connection_status=False)
    # With several processes, the one that gets the websocket may not have served the page. It
    # builds its own copy, and Panel would then take that copy's stylesheets from a CDN.
    document.template_variables["dist_url"] = f"{pn.state.rel_path or '.'}/{LOCAL_DIST}"

    page = _Page(parse_template(read_asset("page/page.html")))  # which compiles it only once
    page.add_variable("page_css", "".join(map(read_asset, _STYLESHEETS)))
    page.add_variable("page_js", "".join(map(read_asset, _SCRIPTS)))
    context = document.session_context
    if context.server_context and context.request.path.endswith("/"):
        page.add_variable("app_path", context.server_context.application_context.url)
        page.add_variable("slash_js", read_asset("page/slash.js"))
    page.add_variable("view", view)
    page.add_variable("views", VIEWS)
    if view == "experiments":
        experiments = Experiments(query.get("experiment"))
        yield from _add(page, {"question": experiments.controls, "screen": experiments.results})
        return
    if plugin:
        plugin.watch()  # it waits for the first load, since the address may name a method
    engine = Engine(query, plugin, has_jobs=True)
    if plugin:
        on_save(plugin, engine.refresh_code)
    sidebar = _sidebar(engine, start)
    engine.state.forget_history()  # opening the file in `start` is no step to undo
    make_scenes_in_jobs(engine.state)
    yield from _add(page, sidebar)
    players = [Screen(engine, mode).model for mode in engine.modes]
    stage = make_comparison(*players) if view == "compare" else players[0]
    yield
    # As a root of its own, its many models are not searched again and again by Panel.
    document.add_root(Column(stage, sizing_mode="stretch_both", name="screen"))
    yield


def _add(page: pn.Template, panels: dict[str, Any]) -> Iterator[None]:
    for name, panel in panels.items():
        page.add_panel(name, panel)
    yield
    document = pn.state.curdoc
    with document.models.freeze():  # or Bokeh walks through every model again for each root
        page.server_doc(document, title="farpoint", location=pn.config.autoreload)
    yield


def _sidebar(engine: Engine, start: Start | None) -> dict[str, Any]:
    if engine.lesson:
        return {"question": Lessons(engine.state, engine.lesson)}
    if engine.view == "embed":
        return {"question": notice_of(engine.state, only_trouble=True)}
    return {"points": PointSource(engine.state, start), "question": AlgorithmMenus(engine.state)}
