"""Where the points come from: a generator, a preset or a file."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

import numpy as np
import panel as pn

from algorithms.distributions import DISTRIBUTIONS
from algorithms.presets import PRESETS
from explorer.page.dispatch import deferred, when_loaded
from explorer.page.views import material
from explorer.page.views.controls import Control, Note, menu, notice_of, option_control, styled
from explorer.page.views.loader import Loader
from explorer.reading.preview import Start
from explorer.scenes.recipe import DISTRIBUTION, PRESET, SEED, N
from explorer.scenes.scene import Scene
from explorer.state.state import State

_NO_CHOICE = {"Choose one": "none"}
_DIGITS = {N: "0,0", SEED: "0"}  # a seed is a name, not a count


class PointSource(pn.viewable.Viewer):
    def __init__(self, state: State, start: Start | None) -> None:
        super().__init__()
        self._state = state
        self._loader = cache(partial(Loader, state))
        # A tab's widgets are made when it is first opened, which keeps the page quick to load.
        self._tabs: dict[str, Callable[[], Any]] = {
            "Generate": cache(self._generator),
            "Presets": cache(self._presets),
            "Load": self._loader,
        }
        if start and not state.own_points:
            with state.attempt():
                self._loader().start(*start)
            first = "Load"
        else:
            first = "Presets" if state.scene.origin in PRESETS else "Generate"
        switch = material.RadioButtonGroup(
            options=list(self._tabs),
            value=first,
            size="small",
            **styled(margin=(2, 0, 9, 0)),
        )
        self._body = pn.Column(self._tabs[first](), sizing_mode="stretch_width", margin=0)
        switch.param.watch(deferred(self._open_tab), "value")
        self._layout = pn.Column(
            switch, notice_of(state), self._body, sizing_mode="stretch_width", margin=0
        )

    def __panel__(self) -> pn.Column:
        return self._layout

    def _open_tab(self, event: Any) -> None:
        if event.new:
            self._body.objects = [self._tabs[event.new]()]

    def _generator(self) -> pn.Column:
        state = self._state
        titles = {distribution.title: name for name, distribution in DISTRIBUTIONS.items()}
        distribution = Control(
            state,
            menu(DISTRIBUTION.label, _NO_CHOICE | titles),
            lambda name: state.generate(DISTRIBUTION, name) if name in DISTRIBUTIONS else show(),
        )
        numbers = {option: option_control(state, option, state.generate) for option in _DIGITS}
        note = Note()

        def show() -> None:
            generated = bool(state.scene.recipe)
            note.show("" if generated else _not_generated(state.scene))
            distribution.show(value=state.recipe.distribution if generated else "none")
            for option, control in numbers.items():
                value = getattr(state.recipe, option.name) if generated else None
                control.show(value=value, format=_DIGITS[option] if generated else None)

        def show_unless_pending() -> None:
            if not state.pending:
                show()

        state.param.watch(
            lambda *_: when_loaded(show_unless_pending), ["recipe", "scene", "pending"]
        )
        show()
        widgets = [control.widget for control in (distribution, *numbers.values())]
        return pn.Column(note.pane, *widgets, sizing_mode="stretch_width", margin=0)

    def _presets(self) -> Any:
        state = self._state
        titles = _NO_CHOICE | {preset.title: name for name, preset in PRESETS.items()}
        control = Control(
            state,
            menu(PRESET.label, titles),
            lambda name: state.use_preset(name) if name in PRESETS else None,
        )

        def show(*_: Any) -> None:
            control.show(value=state.scene.origin if _is_a_preset(state.scene) else "none")

        state.param.watch(show, "scene")
        show()
        return control.widget


def _is_a_preset(scene: Scene) -> bool:
    return scene.origin in PRESETS and np.array_equal(scene.points, PRESETS[scene.origin].points)


def _not_generated(scene: Scene) -> str:
    if not len(scene):
        return "The stage is empty. Click on it to draw, or choose a distribution."
    points = f"{len(scene):,} point{'s' * (len(scene) > 1)}"
    whose = "from a preset" if _is_a_preset(scene) else "of your own"
    return f"The stage has {points} {whose}. Choose a distribution to start afresh."
