"""Where the points come from: a generator, a preset or a file."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

import panel as pn
import panel_material_ui as pmui
from bokeh.document import Document

from algorithms.distributions import DISTRIBUTIONS
from algorithms.presets import PRESETS
from explorer.page.recipe import DISTRIBUTION, PRESET, SEED, N
from explorer.page.state import State
from explorer.page.views.controls import Control, menu, notice_of, option_control, styled
from explorer.page.views.loader import Loader
from explorer.reading.preview import Start


class PointSource(pn.viewable.Viewer):
    def __init__(self, state: State, document: Document, start: Start | None) -> None:
        super().__init__()
        self._state = state
        self._loader = cache(partial(Loader, state, document))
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
        switch = pmui.RadioButtonGroup(
            options=list(self._tabs),
            value=first,
            size="small",
            **styled(margin=(2, 0, 9, 0)),
        )
        self._body = pn.Column(self._tabs[first](), sizing_mode="stretch_width", margin=0)
        switch.param.watch(self._open_tab, "value")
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
        controls = {
            DISTRIBUTION: Control(
                state, menu(DISTRIBUTION.label, titles), partial(state.generate, DISTRIBUTION)
            ),
            N: option_control(state, N, state.generate),
            SEED: option_control(state, SEED, state.generate, digits="0"),  # a name, not a count
        }

        def show(*_: Any) -> None:
            for option, control in controls.items():
                control.show(value=getattr(state.recipe, option.name))

        state.param.watch(show, "recipe")
        show()
        widgets = [control.widget for control in controls.values()]
        return pn.Column(*widgets, sizing_mode="stretch_width", margin=0)

    def _presets(self) -> pmui.Select:
        state = self._state
        titles = {"Choose one": "none"} | {preset.title: name for name, preset in PRESETS.items()}
        control = Control(
            state,
            menu(PRESET.label, titles),
            lambda name: state.use_preset(name) if name in PRESETS else None,
        )

        def show(*_: Any) -> None:
            intact = state.scene.origin in PRESETS and len(state.scene)
            control.show(value=state.scene.origin if intact else "none")

        state.param.watch(show, "scene")
        show()
        return control.widget
