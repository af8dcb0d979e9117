"""The whole page, for one visitor."""

from typing import Any

import panel as pn
from bokeh.document import Document
from bokeh.models import Column
from panel.io.resources import LOCAL_DIST

from algorithms.problems import PROBLEMS
from explorer.assets import read_asset
from explorer.page.address import apply_address
from explorer.page.dispatch import deferred
from explorer.page.lessons import FILES
from explorer.page.state import State
from explorer.page.views.algorithm_menus import AlgorithmMenus
from explorer.page.views.controls import notice_of
from explorer.page.views.experiments import Experiments
from explorer.page.views.lessons import Lessons
from explorer.page.views.points import PointSource
from explorer.page.views.scene_job import make_scenes_in_jobs
from explorer.page.views.screen import Screen
from explorer.player.models import make_comparison
from explorer.reading.preview import Start
from explorer.runs.plugins import Plugin

VIEWS = ["explore", "compare", "lessons", "experiments"]
_STYLESHEETS = ("player/theme.css", "page/page.css", "page/phone.css", "page/connection.css")
_SCRIPTS = ("page/theme.js", "page/page.js", "page/phone.js", "page/connection.js")


class _Page(pn.Template):  # type: ignore[misc]
    def __repr__(self) -> str:
        """Panel asks after each `add_panel`, and its own answer describes every widget."""
        return "farpoint"


def make_page(start: Start | None = None, plugin: Plugin | None = None) -> pn.Template:
    """The page as its address describes it, with a file's points unless the address has its own."""
    arguments, document = pn.state.session_args, pn.state.curdoc
    query = {name: values[-1].decode(errors="replace") for name, values in arguments.items()}
    home = "lessons" if FILES and not (query or start or plugin) else "explore"
    view = query["view"] if query.get("view") in VIEWS else home
    view = "embed" if query.get("embed") in ("1", "true") else view
    # Bokeh would reconnect by rebuilding the player. The page says so instead, and offers a reload.
    document.config.update(reconnect_session=False, notify_connection_status=False)
    # With several processes, the one that gets the websocket may not have served the page. It
    # builds its own copy, and Panel would then take that copy's stylesheets from a CDN.
    document.template_variables["dist_url"] = f"{pn.state.rel_path or '.'}/{LOCAL_DIST}"

    page = _Page(read_asset("page/page.html"))
    page.add_variable("page_css", "".join(map(read_asset, _STYLESHEETS)))
    page.add_variable("page_js", "".join(map(read_asset, _SCRIPTS)))
    if getattr(document.session_context.request, "path", "").endswith("/"):
        page.add_variable("slash_js", read_asset("page/slash.js"))
    page.add_variable("view", view)
    page.add_variable("views", VIEWS)
    if view == "experiments":
        experiments = Experiments(query.get("experiment"))
        panels = {"question": experiments.controls, "screen": experiments.results}
    else:
        panels = _panels(view, query, document, start, plugin)
    for name, panel in panels.items():
        page.add_panel(name, panel)
    return page


def _panels(
    view: str, query: dict[str, str], document: Document, start: Start | None, plugin: Plugin | None
) -> dict[str, Any]:
    state = State(comparing=view == "compare", has_jobs=True)
    if plugin:
        _follow(plugin, state, document)
    if plugin and (opening := plugin.opening) and view != "lessons":
        with state.attempt():  # the file may have lost that method since
            state.choose(PROBLEMS[opening.problem], opening.method)
        state.show(opening.scene)
        state.chosen = opening.options
    if view == "explore" and query.keys() <= {"view"} and not plugin:
        query = {"question": "1", "detail": "key"}
    state.cue_step(apply_address(state, query))
    panels: dict[str, Any]
    if view == "lessons":
        panels = {"question": Lessons(state, query)}
    elif view == "embed":
        panels = {"question": notice_of(state, only_trouble=True)}
    else:
        panels = {"points": PointSource(state, start), "question": AlgorithmMenus(state)}
    state.forget_history()
    make_scenes_in_jobs(state)
    if view == "compare":
        stage = make_comparison(*(Screen(state, half).model for half in ("left", "right")))
    else:
        stage = Screen(state, "embed" if view == "embed" else "whole").model
    # Newer Panels replace the stylesheets of the model that they are given, so that is a wrapper.
    wrapper = Column(stage, sizing_mode="stretch_both")
    return panels | {"screen": pn.pane.Bokeh(wrapper, margin=0, sizing_mode="stretch_both")}


def _follow(plugin: Plugin, state: State, document: Document) -> None:
    def catch_up() -> None:
        with state.attempt():
            state.adopt(plugin.methods)
            if plugin.trouble:
                raise ValueError(plugin.trouble)

    on_save = deferred(catch_up)
    plugin.watch()
    plugin.listeners.add(on_save)
    document.on_session_destroyed(lambda _: plugin.listeners.discard(on_save))
    catch_up()
