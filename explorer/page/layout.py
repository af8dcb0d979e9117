"""The whole page, for one visitor."""

from collections.abc import Iterator
from typing import Any

import panel as pn
from bokeh.document import Document
from bokeh.models import Column
from panel.io.resources import LOCAL_DIST, parse_template

from algorithms.problems import PROBLEMS
from explorer.assets import read_asset
from explorer.lessons.catalog import FILES
from explorer.page.dispatch import deferred
from explorer.page.views.algorithm_menus import AlgorithmMenus
from explorer.page.views.controls import notice_of
from explorer.page.views.experiments import Experiments
from explorer.page.views.lessons import Lessons
from explorer.page.views.points import PointSource
from explorer.page.views.scene_job import make_scenes_in_jobs
from explorer.page.views.screen import Screen
from explorer.player.models import make_comparison
from explorer.reading.preview import Start
from explorer.state.read_link import apply_address
from explorer.state.state import State
from explorer.user_code.plugins import Plugin

VIEWS = ["explore", "compare", "lessons", "experiments"]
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
    home = "lessons" if FILES and not (query or start or plugin) else "explore"
    view = query["view"] if query.get("view") in VIEWS else home
    view = "embed" if query.get("embed") in ("1", "true") else view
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
    state = _first_state(view, query, plugin)
    sidebar = _sidebar(view, query, state, start)
    state.forget_history()
    make_scenes_in_jobs(state)
    yield from _add(page, sidebar)
    stage = _stage(view, state)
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


def _first_state(view: str, query: dict[str, str], plugin: Plugin | None) -> State:
    state = State(comparing=view == "compare", has_jobs=True)
    if plugin:
        _follow(plugin, state)
    if plugin and (opening := plugin.opening) and view != "lessons":
        with state.attempt():  # the file may have lost that method since
            state.choose(PROBLEMS[opening.problem], opening.method)
        state.show(opening.scene)
        state.chosen = opening.options
    if view == "explore" and query.keys() <= {"view"} and not plugin:
        query = {"question": "1", "detail": "key"}
    state.cue_step(apply_address(state, query))
    return state


def _sidebar(view: str, query: dict[str, str], state: State, start: Start | None) -> dict[str, Any]:
    if view == "lessons":
        return {"question": Lessons(state, query)}
    if view == "embed":
        return {"question": notice_of(state, only_trouble=True)}
    return {"points": PointSource(state, start), "question": AlgorithmMenus(state)}


def _stage(view: str, state: State) -> Column:
    if view == "compare":
        return make_comparison(Screen(state, "left").model, Screen(state, "right").model)
    return Screen(state, "embed" if view == "embed" else "whole").model


def _follow(plugin: Plugin, state: State) -> None:
    def catch_up() -> None:
        with state.attempt():
            state.adopt(plugin.methods)
            if plugin.trouble:
                raise ValueError(plugin.trouble)

    on_save = deferred(catch_up)
    plugin.watch()
    plugin.listeners.add(on_save)
    pn.state.curdoc.on_session_destroyed(lambda _: plugin.listeners.discard(on_save))
    catch_up()
