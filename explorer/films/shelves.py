"""The shelves: the queues, lists, buckets and charts that stand on the stage, beside the points.

A table with bars and no column headings becomes a shelf, and so does a chart of stairs or dots. A
story can add others with `Motion.extras`.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from algorithms.geometry.plane import Plane
from algorithms.stepping.formatting import format_number
from algorithms.stepping.motion import Bars, Boxes
from algorithms.stepping.shapes import CANDIDATE, Chart, Segment, Table
from explorer.films.charts import axis_shares
from explorer.films.film import ChartShelf, ListShelf, Shelf, ShelfRow
from explorer.films.side_panels import table_card
from explorer.scenes.scene import Scene

_CHART_COLUMNS = 100

Shelvable = Table | Bars | Boxes | Chart


def shelved(variables: Mapping[str, object]) -> dict[str, Shelvable]:
    """Return the values that go on a shelf, by name."""
    return {
        name: value
        for name, value in variables.items()
        if isinstance(value, Bars | Boxes)
        or (isinstance(value, Table) and value.bars and not value.columns)
        or (isinstance(value, Chart) and value.kind != "outline")
    }


def make_shelf(value: Shelvable, plane: Plane, scene: Scene) -> Shelf:
    match value:
        case Table():
            return _table_shelf(value, plane, scene)
        case Bars():
            return _bars_shelf(value, plane, scene)
        case Boxes():
            return _boxes_shelf(value, plane)
        case Chart():
            return _chart_shelf(value)


def _table_shelf(table: Table, plane: Plane, scene: Scene) -> ListShelf:
    card = table_card(table, plane, scene)
    rows = [
        ShelfRow(label=" ".join(cells[:-1]), value=cells[-1], points=points, size=size)
        for cells, points, size in zip(card["rows"], card["points"], card["bars"], strict=True)
    ]
    for row, cells in zip(rows, table.rows, strict=True):
        if len(row["points"]) == 2 and cells[-1] == plane.length(*row["points"]):
            row["size"] = None
    return {
        "kind": "bars",
        "title": table.title,
        "rows": rows,
        "marked": [] if table.mark is None else [table.mark],
        "role": table.role,
        "hidden": card["hidden"],
        "cut": None,
    }


def _bars_shelf(bars: Bars, plane: Plane, scene: Scene) -> ListShelf:
    rows = [(Segment(int(i), int(j)), plane.length(i, j)) for i, j in bars.pairs]
    table = Table(bars.title, rows, role=CANDIDATE, bars=True, length=len(rows))
    shelf = _table_shelf(table, plane, scene)
    return shelf | {"marked": [int(place) for place in bars.marked], "cut": bars.cut}


def _boxes_shelf(boxes: Boxes, plane: Plane) -> ListShelf:
    def row(size: int, points: Sequence[int]) -> ShelfRow:
        label = ", ".join(map(plane.name, points)) + " …" * (len(points) < size)
        return {"label": label, "value": f"{size:,}", "points": list(points), "size": size}

    return {
        "kind": "boxes",
        "title": boxes.title,
        "rows": [row(*box) for box in boxes.boxes],
        "marked": list(boxes.marked),
        "role": CANDIDATE,
        "hidden": boxes.hidden,
        "cut": None,
    }


def _chart_shelf(chart: Chart) -> ChartShelf:
    places = axis_shares(chart, np.asarray(chart.vertices))
    # Only the latest value in each column is kept, so that a chart changes only at its right end.
    columns = np.floor(places[:, 0] * _CHART_COLUMNS)
    latest = places[np.diff(columns, append=np.inf) != 0]
    title, mark = chart.title, None
    if chart.mark:
        x, y = chart.mark
        title += f" · {format_number(y)} at {chart.x_label} = {format_number(x)}"
        mark = tuple(axis_shares(chart, chart.mark)[0].round(3).tolist())
    return {
        "kind": "stairs" if chart.kind == "stairs" else "dots",
        "title": title,
        "places": [(x, y) for x, y in latest.round(3).tolist()],
        "mark": mark,
        "role": chart.role,
        "xLabel": chart.x_label,
        "xEnd": format_number(chart.top_right[0]),
        "yEnd": format_number(chart.top_right[1], 3),
    }
