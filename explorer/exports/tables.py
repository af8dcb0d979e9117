"""Tables of the points and of a run's answer, for printing in a terminal or saving as CSV."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from typing import Any

from algorithms.geometry.plane import Plane
from explorer.films.request import Request
from explorer.scenes.scene import Scene

Rows = Iterator[list[Any]]
"""The rows of a table. The first row is the header."""

# The start of a cell that a spreadsheet would run as a formula. Some spreadsheets split cells at
# semicolons or tabs instead of commas, so a cell can also start after one of those characters.
_FORMULA = re.compile(r"(^|[;\t\r\n])(?=[\s\"]*[=+\-@])")


def points_table(scene: Scene) -> Rows:
    """Yield a header, then a row for each point: x, y, and its label and set if it has them."""
    labels, split = scene.labels, scene.split
    yield ["x", "y", *(["label"] if labels else []), *([] if split is None else ["set"])]
    for i, xy in enumerate(scene.points.tolist()):
        set_name = [] if split is None else ["first" if i < split else "second"]
        yield [*xy, *([labels[i]] if labels else []), *set_name]


def answer_table(request: Request, result: Any) -> Rows:
    """Yield a header, then a row for each pair, point of a split, or distance in the answer.

    With two sets, each index counts from the start of its own set.
    """
    plane = Plane(request.sets, request.options.get("p", 2))
    labels = request.shown_scene().labels
    claim = request.claim(result, plane)

    def labels_of(*points: int) -> list[str]:
        return [labels[i] for i in points] if labels else []

    if claim.pairs:
        yield ["i", "j", "distance", *(["label i", "label j"] if labels else [])]
        for number, (i, j) in enumerate(claim.pairs):
            distance = claim.distances[number] if claim.distances else plane.length(i, j)
            yield [i, j - (plane.split or 0), distance, *labels_of(i, j)]
    elif claim.parts:
        yield ["part", "i", *(["label"] if labels else [])]
        for part, points in zip(("first", "second"), claim.parts, strict=True):
            yield from ([part, i, *labels_of(i)] for i in points)
    else:
        yield ["number", "distance"]
        yield from map(list, enumerate(claim.distances, 1))


def as_csv(rows: Iterable[list[Any]]) -> bytes:
    """Return the rows as a CSV file in UTF-8.

    The file starts with a byte-order mark, because otherwise Excel misreads non-ASCII text. Text
    that a spreadsheet would run as a formula gets an apostrophe in front.
    """
    file = io.StringIO(newline="")
    csv.writer(file).writerows(
        [_FORMULA.sub(r"\1'", cell) if isinstance(cell, str) else cell for cell in row]
        for row in rows
    )
    return file.getvalue().encode("utf-8-sig", errors="replace")
