"""The plots of an experiment's results."""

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
    """The plots of one quantity: our measurements, and beside them the paper's if it has any."""

    def __init__(self, experiment: Experiment, first: Reading) -> None:
        titles = ["Measured here"] if first.paper is None else ["Measured here", "The paper"]
        self._plots = [_make_plot(title, experiment, first.quantity) for title in titles]
        self._series: dict[str, tuple[ColumnDataSource, list[Reading]]] = {}
        for plot in self._plots[1:]:
            plot.x_range = self._plots[0].x_range
            if experiment.comparable:
                plot.y_range = self._plots[0].y_range
        self.model = Row(*self._plots, sizing_mode="stretch_width", spacing=20)
        self.model.stylesheets = [read_asset("page/plots.css")]

    def add(self, reading: Reading) -> None:
        """Add one measurement to the plots."""
        if reading.series not in self._series:
            self._add_series(reading.series)
        source, readings = self._series[reading.series]
        readings.append(reading)
        readings.sort(key=lambda reading: reading.x)
        source.data = {name: [getattr(r, name) for r in readings] for name in source.data}

    def _add_series(self, series: str) -> None:
        colour, marker = _SERIES_STYLES[len(self._series) % len(_SERIES_STYLES)]
        source = ColumnDataSource({"x": [], "value": [], "paper": []})
        self._series[series] = source, []
        for plot, column in zip(self._plots, ("value", "paper"), strict=False):
            style = {"source": source, "color": colour, "legend_label": series}
            plot.line("x", column, line_width=2.5, **style)
            plot.scatter("x", column, marker=marker, size=9, **style)


def _make_plot(title: str, experiment: Experiment, quantity: str) -> figure:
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
