"""The Experiments view, which runs a paper's experiment and plots it beside the paper's numbers."""

import html
from functools import partial
from typing import Any

import panel as pn

from algorithms.experiments import EXPERIMENTS
from algorithms.experiments.experiment import Reading
from explorer.assets import read_asset
from explorer.page import background_work
from explorer.page.callback_queue import deferred
from explorer.page.views import material
from explorer.page.views.controls import Note, column, html_table, menu, styled
from explorer.page.views.experiment_plots import Plots
from explorer.page.views.job_runner import JobRunner

_TIMEOUT_SECONDS = 600


class Experiments:
    """The Experiments view: `controls` goes in the sidebar, and `results` in the main area."""

    def __init__(self, name: str | None) -> None:
        self._runner = JobRunner()
        titles = {experiment.title: name for name, experiment in EXPERIMENTS.items()}
        known = name if name in EXPERIMENTS else next(iter(EXPERIMENTS))
        self._menu = menu("Experiment", titles, value=known)
        self._button = material.Button(variant="outlined", **styled())
        self._status = Note()
        prose = styled(margin=0, stylesheets=[read_asset("page/prose.css")], disable_math=True)
        self._about, self._finding, self._table = (pn.pane.HTML(**prose) for _ in range(3))
        self._charts = column()
        self._menu.param.watch(deferred(self._reset), "value")
        self._button.on_click(deferred(self._run_or_cancel))
        self.controls = column(self._menu, self._button, self._status.pane, self._about)
        self.results = column(self._finding, self._charts, self._table)
        self._reset()
        if name not in (None, known):
            self._status.show("The address names no experiment.", is_error=True)

    def _reset(self, *_: Any) -> None:
        self._stop("")
        experiment = self._experiment = EXPERIMENTS[self._menu.value]
        self._about.object = (
            f"<h3>{experiment.source}</h3><p><strong>The paper.</strong> {experiment.claim}</p>"
            f"<p><strong>Here.</strong> {experiment.method}</p>"
            f"<p><code>farpoint experiment {self._menu.value}</code> prints the same table.</p>"
        )
        self._readings: list[Reading] = []
        self._plots: dict[str, Plots] = {}
        self._charts.objects, self._finding.object = [], ""
        self._table.object = "<p>Press Run, and the results appear here as they are measured.</p>"

    def _run_or_cancel(self, _: Any) -> None:
        if self._running:
            self._stop("Cancelled.")
        else:
            self._run()

    def _run(self) -> None:
        self._reset()
        self._running, self._button.label = True, "Cancel"
        self._status.show("Starting…")
        self._runner.start(
            partial(background_work.run_experiment, self._menu.value),
            seconds=_TIMEOUT_SECONDS,
            heavy=True,
            progress=self._add_reading,
            done=self._finish,
            failed=self._stop,
        )

    def _finish(self, _: None) -> None:
        self._stop(f"Finished, with {len(self._readings)} readings.")
        found = html.escape(self._experiment.finding(self._readings))
        self._finding.object = f'<p class="finding"><strong>Found.</strong> {found}</p>'

    def _stop(self, status: str) -> None:
        self._runner.cancel()
        self._running, self._button.label = False, "Run"
        self._status.show(status)

    def _add_reading(self, reading: Reading) -> None:
        experiment = self._experiment
        self._readings.append(reading)
        if reading.quantity not in self._plots:
            plots = self._plots[reading.quantity] = Plots(experiment, reading)
            self._charts.append(pn.pane.Bokeh(plots.model, sizing_mode="stretch_width", margin=0))
        self._plots[reading.quantity].add(reading)
        self._status.show(f"Measured {reading.series}, at {experiment.x_label} = {reading.x:,}…")
        self._table.object = html_table(experiment.table(self._readings))
