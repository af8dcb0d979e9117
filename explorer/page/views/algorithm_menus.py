"""The sidebar's controls for the problem, the algorithm and their options."""

from typing import Any

from algorithms.problems import PROBLEMS, TOPICS
from algorithms.stepping.options import Option
from explorer.films.request import DRAW
from explorer.page.views.controls import Control, Note, column, menu, option_control
from explorer.state.sidebar_text import widget_value
from explorer.state.state import RUN_PARAMETERS, State


class AlgorithmMenus:
    """The menus of problems and algorithms, and a widget for each option. `panel` holds them."""

    def __init__(self, state: State) -> None:
        self._state = state
        offered = PROBLEMS if state.comparing else TOPICS
        problems = {problem.title: name for name, problem in offered.items()}
        self._problem = Control(
            state, menu("Problem", problems), lambda name: state.choose(offered[name])
        )
        self._method = Control(
            state, menu("Algorithm", {}), lambda name: state.choose(state.problem, name)
        )
        self._second_method = Control(state, menu("Against", {}), state.choose_second_method)
        self._options: dict[Option, Control] = {}
        self._cost = Note()
        self.panel = column()
        state.param.watch(self._show, RUN_PARAMETERS, onlychanged=False)
        self._show()

    def _show(self, *_: Any) -> None:
        state = self._state
        self._problem.show(value=state.problem.name)
        methods = {method.title: name for name, method in state.problem.methods.items()}
        self._method.show(options=methods, value=state.method.name)
        self._cost.show("" if state.second_method else state.method.cost)
        widgets = [self._problem.widget, self._method.widget]
        if state.second_method:
            self._second_method.show(options=methods, value=state.second_method.name)
            widgets.append(self._second_method.widget)
        for option in state.available_options:
            if option == DRAW:  # the player has a menu for this beside each variable
                continue
            if option not in self._options:
                self._options[option] = option_control(state, option, state.set_option)
            self._options[option].show(value=widget_value(option, state.options[option.name]))
            widgets.append(self._options[option].widget)
        if self.panel.objects != [*widgets, self._cost.pane]:
            self.panel.objects = [*widgets, self._cost.pane]
