"""The sidebar's tabs for choosing where the points come from: a generator, a preset or a file."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

import panel as pn

from algorithms.distributions import DISTRIBUTIONS
from algorithms.presets import PRESETS
from explorer.page.callback_queue import deferred, when_loaded
from explorer.page.views import material
from explorer.page.views.controls import Control, Note, column, menu, notice, option_control, styled
from explorer.page.views.load_tab import LoadTab
from explorer.reading.open_file import StartFile
from explorer.scenes.recipe import DISTRIBUTION, PRESET, SEED, N
from explorer.state.sidebar_text import describe_points, is_a_preset
from explorer.state.state import State

_NO_CHOICE = {"Choose one": "none"}
_FORMATS = {N: "0,0", SEED: "0"}  # a seed is shown without thousands separators


class PointSource:
    """The Generate, Presets and Load tabs, with the state's notice. `panel` holds them."""

    def __init__(self, state: State, start: StartFile | None) -> None:
        self._state = state
        load_tab = cache(partial(LoadTab, state))
        # A tab's widgets are made when it is first opened, which keeps the page quick to load.
        self._tabs: dict[str, Callable[[], Any]] = {
            "Generate": cache(self._generate_tab),
            "Presets": cache(self._presets_tab),
            "Load": lambda: load_tab().panel,
        }
        if start and not state.has_own_points:
            with state.user_action():
                load_tab().file.use_new_file(*start)
            first = "Load"
        else:
            first = "Presets" if state.scene.origin in PRESETS else "Generate"
        switch = material.RadioButtonGroup(
            options=list(self._tabs), value=first, size="small", **styled(margin=(2, 0, 9, 0))
        )
        self._body = column(self._tabs[first]())
        switch.param.watch(deferred(self._open_tab), "value")
        self.panel = column(switch, notice(state), self._body)

    def _open_tab(self, event: Any) -> None:
        if event.new:
            self._body.objects = [self._tabs[event.new]()]

    def _generate_tab(self) -> pn.Column:
        state = self._state
        titles = {distribution.title: name for name, distribution in DISTRIBUTIONS.items()}
        distribution = Control(
            state,
            menu(DISTRIBUTION.label, _NO_CHOICE | titles),
            lambda name: state.edit_recipe(DISTRIBUTION, name) if name in DISTRIBUTIONS else show(),
        )
        numbers = {option: option_control(state, option, state.edit_recipe) for option in _FORMATS}
        note = Note()

        def show() -> None:
            generated = bool(state.scene.recipe)
            note.show("" if generated else describe_points(state.scene))
            distribution.show(value=state.recipe.distribution if generated else "none")
            for option, control in numbers.items():
                value = getattr(state.recipe, option.name) if generated else None
                control.show(value=value, format=_FORMATS[option] if generated else None)

        def show_if_settled() -> None:
            # Drawing the widgets again would delay the answer to a point's first move.
            if not (state.pending or state.point_is_moving):
                show()

        state.param.watch(
            lambda *_: when_loaded(show_if_settled),
            ["recipe", "scene", "pending", "point_is_moving"],
        )
        show()
        widgets = [control.widget for control in (distribution, *numbers.values())]
        return column(note.pane, *widgets)

    def _presets_tab(self) -> Any:
        state = self._state
        titles = _NO_CHOICE | {preset.title: name for name, preset in PRESETS.items()}
        control = Control(
            state,
            menu(PRESET.label, titles),
            lambda name: state.use_preset(name) if name in PRESETS else None,
        )

        def show(*_: Any) -> None:
            if not state.point_is_moving:
                control.show(value=state.scene.origin if is_a_preset(state.scene) else "none")

        state.param.watch(show, ["scene", "point_is_moving"])
        show()
        return control.widget
