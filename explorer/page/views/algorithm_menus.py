"""The problem, the algorithm and their options."""

from typing import Any

import panel as pn

from algorithms.problems import PROBLEMS
from algorithms.stepping.options import Option
from explorer.films.traced_code import DRAW
from explorer.page.views.controls import Control, Note, menu, option_control, widget_value
from explorer.state.state import State


class AlgorithmMenus(pn.viewable.Viewer):
    def __init__(self, state: State) -> None:
        super().__init__()
        self._state = state
        problems = {problem.title: name for name, problem in PROBLEMS.items()}
        self._problem = Control(
            state, menu("Problem", problems), lambda name: state.choose(PROBLEMS[name])
        )
        self._method = Control(
            state, menu("Algorithm", {}), lambda name: state.choose(state.problem, name)
        )
        self._rival = Control(state, menu("Against", {}), state.choose_rival)
        self._options: dict[Option, Control] = {}
        self._cost = Note()
        self._layout = pn.Column(sizing_mode="stretch_width", margin=0)
        state.param.watch(
            self._show, ["problem", "method", "rival", "chosen", "scene"], onlychanged=False
        )
        self._show()

    def __panel__(self) -> pn.Column:
        return self._layout

    def _show(self, *_: Any) -> None:
        state = self._state
        self._problem.show(value=state.problem.name)
        methods = {method.title: name for name, method in state.problem.methods.items()}
        self._method.show(options=methods, value=state.method.name)
        self._cost.show("" if state.rival else state.method.cost)
        widgets = [self._problem.widget, self._method.widget]
        if state.rival:
            self._rival.show(options=methods, value=state.rival.name)
            widgets.append(self._rival.widget)
        for option in state.offered:
            if option == DRAW:  # each variable has a menu for that
                continue
            if option not in self._options:
                self._options[option] = option_control(state, option, state.set_option)
            self._options[option].show(value=widget_value(option, state.options[option.name]))
            widgets.append(self._options[option].widget)
        if self._layout.objects != [*widgets, self._cost.pane]:
            self._layout.objects = [*widgets, self._cost.pane]
