"""The plots of an experiment's results."""

from collections.abc import Mapping

from bokeh.models import ColumnDataSource, Legend, NumeralTickFormatter, Row
from bokeh.plotting import figure

from algorithms.experiments.experiment import Experiment, Reading
from explorer.assets import read_asset

# These colours are legible in both the light and the dark theme.
_SERIES_STYLES = [
    ("#2B8CCB", "circle"),
    ("#E69F00", "square"),
    ("#009E73", "triangle"),
    ("#CC79A7", "diamond"),
    ("#D55E00", "inverted_triangle"),
]
_TEXT, _LINE = "#718096", "#94a3b8"


class Plots:
    """The plots of one quantity: the paper's numbers, and beside them our measurements.

    A plot is hidden until it has something to show.
    """

    def __init__(self, experiment: Experiment, quantity: str) -> None:
        published = experiment.published
        self._published = published if published and published.quantity == quantity else None
        title = self._published.title if self._published else "The paper"
        self._paper = _make_plot(title, experiment, quantity)
        self._ours = _make_plot("Measured here", experiment, quantity)
        self._ours.x_range = self._paper.x_range
        if experiment.comparable:
            self._ours.y_range = self._paper.y_range
        self._styles: dict[str, tuple[str, str]] = {}
        self._sources: dict[tuple[figure, str], ColumnDataSource] = {}
        self.model = Row(self._paper, self._ours, sizing_mode="stretch_width", spacing=20)
        self.model.stylesheets = [read_asset("page/plots.css")]
        if self._published:
            for series, values in self._published.series.items():
                self._extend(self._paper, series, values)

    def add(self, reading: Reading) -> None:
        """Add one measurement, and the paper's value for it unless that is plotted already."""
        self._extend(self._ours, reading.series, {reading.x: reading.value})
        if reading.paper is not None and not self._published:
            self._extend(self._paper, reading.series, {reading.x: reading.paper})

    def _extend(self, plot: figure, series: str, values: Mapping[int, float]) -> None:
        if (plot, series) not in self._sources:
            self._add_series(plot, series)
        source = self._sources[plot, series]
        points = sorted([*zip(source.data["x"], source.data["y"], strict=True), *values.items()])
        source.data = {"x": [x for x, _ in points], "y": [y for _, y in points]}
        plot.visible = True

    def _add_series(self, plot: figure, series: str) -> None:
        unused = _SERIES_STYLES[len(self._styles) % len(_SERIES_STYLES)]
        colour, marker = self._styles.setdefault(series, unused)
        source = self._sources[plot, series] = ColumnDataSource({"x": [], "y": []})
        style = {"source": source, "color": colour, "legend_label": series}
        plot.line("x", "y", line_width=2.5, **style)
        plot.scatter("x", "y", marker=marker, size=9, **style)


def _make_plot(title: str, experiment: Experiment, quantity: str) -> figure:
    plot = figure(
        title=title,
        x_axis_label=experiment.x_meaning,
        y_axis_label=quantity,
        x_axis_type="log" if experiment.log_x else "linear",
        y_axis_type="log" if experiment.log_y else "linear",
        height=340,
        visible=False,
        sizing_mode="stretch_width",
        tools=[],
        toolbar_location=None,
        background_fill_color=None,
        border_fill_color=None,
        outline_line_color=None,
    )
    plot.title.update(text_color=_TEXT, text_font_size="15px")
    plot.grid.grid_line_color, plot.grid.grid_line_alpha = _LINE, 0.25
    for axis in plot.axis:
        axis.update(axis_line_color=_LINE, major_tick_line_color=_LINE, minor_tick_line_color=_LINE)
        axis.update(major_label_text_color=_TEXT, major_label_text_font_size="13px")
        axis.update(axis_label_text_color=_TEXT, axis_label_text_font_style="normal")
        axis.formatter = NumeralTickFormatter(format="0,0[.]0")
    if experiment.log_x:  # Bokeh's own ticks overlap if the range is under two powers of ten
        plot.xaxis.ticker = [first * 10**power for power in range(8) for first in (1, 3)]
    legend = Legend(orientation="horizontal", label_text_color=_TEXT, border_line_color=None)
    legend.update(background_fill_color=None, location="center_left", padding=0, spacing=8)
    plot.add_layout(legend, "below")
    return plot
