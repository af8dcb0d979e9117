"""Conversion of `Chart` and `Spans` values to the SVG paths and labels of a card."""

from typing import Any

import numpy as np

from algorithms.geometry.arrays import Floats
from algorithms.stepping.formatting import format_number
from algorithms.stepping.shapes import Chart, Spans
from explorer.films.film import ChartCard, ChartPath

WIDTH = 300
_ROW = 18  # the height of a row of spans
_PLOT_CORNERS = np.array([(44, 66), (WIDTH - 6, 6)])  # the origin and the top right of the axes
_MAX_VERTICES = 150


def chart_card(card: Chart | Spans) -> ChartCard:
    """Return the card that shows a `Chart` or `Spans` value beside the stage."""
    if isinstance(card, Spans):
        return _spans(card)
    return _outline(card) if card.kind == "outline" else _plot(card)


def axis_shares(chart: Chart, values: Any) -> Floats:
    """Return how far along the chart's two axes each (x, y) of `values` is, from 0 to 1."""
    with np.errstate(all="ignore"):
        return np.nan_to_num(np.reshape(values, (-1, 2)) / np.array(chart.top_right)).clip(0, 1)


def _card(title: str, height: float, paths: list[ChartPath], texts: list[Any]) -> ChartCard:
    return {"title": title, "size": (WIDTH, height), "paths": paths, "texts": texts}


def _path(d: str, colour: str, width: float = 1, fill: float = 0) -> ChartPath:
    return {"d": d, "colour": colour, "width": width, "fill": fill}


def _path_data(positions: Floats, template: str) -> str:
    """Return SVG path data, made by filling in `template` with the x and y of each position."""
    return "".join(template.format(x=f"{x:.1f}", y=f"{y:.1f}") for x, y in positions.tolist())


def _spans(spans: Spans) -> ChartCard:
    """Draw each (row, start, stop) as a box, and the marked runs over them in their own colours."""

    def boxes(runs: Any) -> str:
        scale = WIDTH / spans.size
        return "".join(
            f"M{start * scale + 0.8:.1f} {row * _ROW + 1}h{width:.1f}v{_ROW - 4}h-{width:.1f}z"
            for row, start, stop in runs
            if (width := max((stop - start) * scale - 1.6, 0.4))
        )

    runs = np.asarray(spans.vertices).reshape(-1, 3)
    rows = max([0, *runs[:, 0].tolist(), *(mark[0] for mark in spans.marks)]) + 1
    # If several runs in a row start within the same 3 pixels, draw only the first.
    _, shown = np.unique(
        runs[:, 0] * WIDTH + runs[:, 1] * (WIDTH // 3) // spans.size, return_index=True
    )
    paths = [_path(boxes(runs[shown].tolist()), "structure", 0, 0.45)]
    paths += [_path(boxes([run]), role, 0, 0.8) for *run, role in spans.marks[:_MAX_VERTICES]]
    return _card(spans.title, max(rows, 3) * _ROW if rows > 1 else _ROW, paths, [])


def _outline(chart: Chart) -> ChartCard:
    """Draw a closed polygon on axes that cross in the middle of the card."""
    positions = np.asarray(chart.vertices) / chart.top_right * (26, -26) + (WIDTH / 2, 31)
    axes = _path(f"M{WIDTH / 2 - 44} 31h88M{WIDTH / 2} 1v60", "structure")
    outline = _path("M" + _path_data(positions, "{x} {y} ") + "z", "candidate", 1.8, 0.12)
    label = [WIDTH / 2 + 31, 43, "start", format_number(float(chart.top_right[0]))]
    return _card(chart.title, 62, [axes, outline], [label])


def _plot(chart: Chart) -> ChartCard:
    """Draw a staircase or a scatter plot on axes that start at zero."""

    def to_pixels(values: Any) -> Floats:
        origin, top_right = _PLOT_CORNERS
        return origin + axis_shares(chart, values) * (top_right - origin)

    values = np.asarray(chart.vertices)
    positions = to_pixels(values[:: -(len(values) // _MAX_VERTICES + 1)][::-1])
    (left, bottom), (right, top) = _PLOT_CORNERS.tolist()
    paths = [_path(f"M{left} {top}V{bottom}H{right}", "structure")]
    if chart.kind == "stairs":
        stairs = _path_data(positions[:1], "M{x} {y}") + _path_data(positions, "H{x}V{y}")
        paths.append(_path(stairs, "best", 2))
    else:
        paths.append(_path(_path_data(positions, "M{x} {y}h0"), "candidate", 5))
    if chart.mark:
        paths.append(_path(_path_data(to_pixels(chart.mark), "M{x} {y}h0"), chart.role, 9))
    x_end, y_end = (float(end) for end in chart.top_right)
    texts = [
        [left - 5, top + 5, "end", format_number(y_end, 3)],
        [left - 5, bottom + 2, "end", "0"],
        [(left + right) / 2, bottom + 12, "middle", chart.x_label],
        [right, bottom + 12, "end", format_number(x_end)],
    ]
    return _card(chart.title, bottom + 14, paths, texts)
