"""One quantity of an experiment: a plot of ours, and beside it one of the paper's."""

from bokeh.models import ColumnDataSource, Legend, NumeralTickFormatter, Row
from bokeh.plotting import figure

from algorithms.experiments.experiment import Experiment, Reading
from explorer.assets import read_asset

# These read on both themes, and each has its own marker.
_SERIES = [
    ("#2B8CCB", "circle"),
    ("#E69F00", "square"),
    ("#009E73", "triangle"),
    ("#CC79A7", "diamond"),
    ("#D55E00", "inverted_triangle"),
]
_INK, _RULE = "#718096", "#94a3b8"


class Plots:
    def __init__(self, experiment: Experiment, first: Reading) -> None:
        titles = ["Measured here", *["The paper"] * (first.paper is not None)]
        self._plots = [_plot(title, experiment, first.quantity) for title in titles]
        self._series: dict[str, tuple[ColumnDataSource, list[Reading]]] = {}
        for plot in self._plots[1:]:
            plot.x_range = self._plots[0].x_range
            if experiment.comparable:
                plot.y_range = self._plots[0].y_range
        self.model = Row(*self._plots, sizing_mode="stretch_width", spacing=20)
        self.model.stylesheets = [read_asset("page/plots.css")]

    def add(self, reading: Reading) -> None:
        if reading.series not in self._series:
            self._start(reading.series)
        source, readings = self._series[reading.series]
        readings.append(reading)
        readings.sort(key=lambda reading: reading.x)
        source.data = {name: [getattr(r, name) for r in readings] for name in source.data}

    def _start(self, series: str) -> None:
        colour, marker = _SERIES[len(self._series) % len(_SERIES)]
        source = ColumnDataSource({"x": [], "value": [], "paper": []})
        self._series[series] = source, []
        for plot, column in zip(self._plots, ("value", "paper"), strict=False):
            look = {"source": source, "color": colour, "legend_label": series}
            plot.line("x", column, line_width=2.5, **look)
            plot.scatter("x", column, marker=marker, size=9, **look)


def _plot(title: str, experiment: Experiment, quantity: str) -> figure:
    plot = figure(
        title=title,
        x_axis_label=experiment.x_label,
        y_axis_label=quantity,
        x_axis_type="log" if experiment.log_x else "linear",
        y_axis_type="log" if experiment.log_y else "linear",
        height=370,
        sizing_mode="stretch_width",
        tools=[],
        toolbar_location=None,
        background_fill_color=None,
        border_fill_color=None,
        outline_line_color=None,
    )
    plot.title.update(text_color=_INK, text_font_size="15px")
    plot.grid.grid_line_color, plot.grid.grid_line_alpha = _RULE, 0.25
    for axis in plot.axis:
        axis.update(axis_line_color=_RULE, major_tick_line_color=_RULE, minor_tick_line_color=_RULE)
        axis.update(major_label_text_color=_INK, major_label_text_font_size="13px")
        axis.update(axis_label_text_color=_INK, axis_label_text_font_style="normal")
        axis.formatter = NumeralTickFormatter(format="0,0[.]0")
    if experiment.log_x:  # over less than two decades, Bokeh's own ticks would collide
        plot.xaxis.ticker = [first * 10**power for power in range(8) for first in (1, 3)]
    legend = Legend(orientation="horizontal", label_text_color=_INK, border_line_color=None)
    legend.update(background_fill_color=None, location="center_left", padding=0, spacing=8)
    plot.add_layout(legend, "below")
    return plot
