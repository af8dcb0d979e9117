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
        self._button = material.Button(
            variant="contained", **styled(sizing_mode="fixed", width=190, margin=(2, 14, 10, 0))
        )
        self._status = Note()
        self._status.pane.align = "center"
        prose = styled(margin=0, stylesheets=[read_asset("page/prose.css")], disable_math=True)
        self._source, self._about, self._finding, self._table = (
            pn.pane.HTML(**prose) for _ in range(4)
        )
        self._charts = column()
        self._menu.param.watch(deferred(self._reset), "value")
        self._button.on_click(deferred(self._run_or_cancel))
        self.controls = column(self._menu, self._source)
        action = pn.Row(self._button, self._status.pane, sizing_mode="stretch_width", margin=0)
        self.results = column(self._about, action, self._finding, self._charts, self._table)
        self._reset()
        if name not in (None, known):
            self._status.show("The address names no experiment.", is_error=True)

    def _reset(self, *_: Any) -> None:
        """Show what is known about the chosen experiment before it is run."""
        self._stop("Nothing is measured yet. A run takes less than a minute.")
        experiment = self._experiment = EXPERIMENTS[self._menu.value]
        self._source.object = (
            f"<p>From {experiment.source}.</p>"
            f"<p>In a terminal: <code>farpoint experiment {self._menu.value}</code></p>"
        )
        self._about.object = (
            f'<div class="about"><h3>{experiment.question}</h3><p>{experiment.background}</p>'
            f"<p><strong>What the paper says.</strong> {experiment.claim}</p>"
            f"<p><strong>How we test it.</strong> {experiment.method}</p></div>"
        )
        self._readings: list[Reading] = []
        self._plots: dict[str, Plots] = {}
        self._charts.objects, self._finding.object, self._table.object = [], "", ""
        if experiment.published:
            self._add_plots(experiment.published.quantity)

    def _add_plots(self, quantity: str) -> None:
        plots = self._plots[quantity] = Plots(self._experiment, quantity)
        self._charts.append(pn.pane.Bokeh(plots.model, sizing_mode="stretch_width", margin=0))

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
            failed=partial(self._stop, is_error=True),
        )

    def _finish(self, _: None) -> None:
        self._stop(f"Finished, with {len(self._readings)} measurements.")
        found = html.escape(self._experiment.finding(self._readings))
        self._finding.object = f'<p class="finding"><strong>Found.</strong> {found}</p>'

    def _stop(self, status: str, *, is_error: bool = False) -> None:
        self._runner.cancel()
        self._running, self._button.label = False, "Run the experiment"
        self._status.show(status, is_error=is_error)

    def _add_reading(self, reading: Reading) -> None:
        experiment = self._experiment
        self._readings.append(reading)
        if reading.quantity not in self._plots:
            self._add_plots(reading.quantity)
        self._plots[reading.quantity].add(reading)
        self._status.show(f"Measured {reading.series}, at {experiment.x_label} = {reading.x:,}…")
        self._table.object = html_table(experiment.table(self._readings))
