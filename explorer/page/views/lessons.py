"""A lesson, one stop at a time."""

import html
from collections.abc import Mapping
from typing import Any

import panel as pn
import panel_material_ui as pmui

from explorer.assets import read_asset
from explorer.page.address import apply_address
from explorer.page.lessons import lessons
from explorer.page.state import State
from explorer.page.views.controls import Control, menu, notice_of, styled


class Lessons(pn.viewable.Viewer):
    def __init__(self, state: State, query: Mapping[str, str]) -> None:
        super().__init__()
        self._state = state
        titles = {lesson.title: name for name, lesson in lessons().items()}
        self._menu = Control(state, menu("Lesson", titles), lambda name: self._go(name, 0))
        self._text = pn.pane.HTML(
            disable_math=True, **styled(margin=0, stylesheets=[read_asset("page/prose.css")])
        )
        self._back = pmui.Button(label="Back", variant="outlined", **styled(margin=(7, 4, 7, 0)))
        self._next = pmui.Button(
            label="Next stop", variant="outlined", **styled(margin=(7, 0, 7, 4))
        )
        self._back.on_click(lambda _: self._move(-1))
        self._next.on_click(lambda _: self._move(1))
        buttons = pn.Row(self._back, self._next, sizing_mode="stretch_width", margin=0)
        parts = self._menu.widget, buttons, notice_of(state, only_trouble=True), self._text
        self._layout = pn.Column(*parts, sizing_mode="stretch_width", margin=0)

        name = query.get("lesson", next(iter(lessons())))
        stops = (
            [str(number + 1) for number in range(len(lessons()[name].stops))]
            if name in lessons()
            else []
        )
        stop = query.get("stop", "1")
        if stop not in stops:
            self._go(name if stops else next(iter(lessons())), 0)
            state.param.update(notice="The address names no stop of a lesson.", trouble=True)
        else:  # after a reload the address has the reader's own stage
            self._go(name, stops.index(stop), set_stage=not {"v", "lesson"} <= query.keys())

    def __panel__(self) -> pn.Column:
        return self._layout

    def _move(self, by: int) -> None:
        with self._state.attempt():
            names = list(lessons())
            if self._number + by < len(lessons()[self._name].stops):
                self._go(self._name, max(0, self._number + by))
            else:
                self._go(names[(names.index(self._name) + 1) % len(names)], 0)

    def _go(self, name: str, number: int, *, set_stage: bool = True) -> None:
        stops, state = lessons()[name].stops, self._state
        self._name, self._number = name, number
        stop = stops[number]
        self._menu.show(value=name)
        self._back.disabled = number == 0
        self._next.label = "Next stop" if number + 1 < len(stops) else "Next lesson"
        heading = f"<h3><small>{number + 1} of {len(stops)}</small> {html.escape(stop.title)}</h3>"
        self._text.object = heading + stop.html
        state.place = {"view": "lessons", "lesson": name, "stop": str(number + 1)}
        if set_stage:
            state.own_points, state.chosen, state.why = False, {}, None
            cue: dict[str, Any] = {n: stop.stage[n] for n in ("line", "nth") if n in stop.stage}
            state.cue_step(apply_address(state, stop.stage), predict="predict" in stop.stage, **cue)
            state.forget_history()
