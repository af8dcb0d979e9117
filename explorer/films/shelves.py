"""The shelves: the queues, lists and buckets that stand on the stage, beside the points.

A table with bars and no column headings becomes a shelf. A story can add others with
`Motion.extras`.
"""

from collections.abc import Mapping, Sequence

from algorithms.geometry.plane import Plane
from algorithms.stepping.formatting import format_number
from algorithms.stepping.motion import Bars, Boxes
from algorithms.stepping.shapes import CANDIDATE, Table
from explorer.films.film import Shelf, ShelfRow
from explorer.films.side_panels import table_card
from explorer.scenes.scene import Scene


def shelved(variables: Mapping[str, object]) -> dict[str, Table | Bars | Boxes]:
    """Return the values that go on a shelf, by name."""
    return {
        name: value
        for name, value in variables.items()
        if isinstance(value, Bars | Boxes)
        or (isinstance(value, Table) and value.bars and not value.columns)
    }


def make_shelf(value: Table | Bars | Boxes, plane: Plane, scene: Scene) -> Shelf:
    match value:
        case Table():
            return _table_shelf(value, plane, scene)
        case Bars():
            return _bars_shelf(value, plane)
        case Boxes():
            return _boxes_shelf(value, plane)


def _table_shelf(table: Table, plane: Plane, scene: Scene) -> Shelf:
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


def _bars_shelf(bars: Bars, plane: Plane) -> Shelf:
    def row(i: int, j: int) -> ShelfRow:
        label, value = f"{plane.name(i)}–{plane.name(j)}", format_number(plane.length(i, j))
        return {"label": label, "value": value, "points": [int(i), int(j)], "size": None}

    return {
        "kind": "bars",
        "title": bars.title,
        "rows": [row(*pair) for pair in bars.pairs],
        "marked": [int(place) for place in bars.marked],
        "role": CANDIDATE,
        "hidden": 0,
        "cut": bars.cut,
    }


def _boxes_shelf(boxes: Boxes, plane: Plane) -> Shelf:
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
