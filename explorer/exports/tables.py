"""Points and answers as rows, for a terminal or a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from typing import Any

from algorithms.checking.claims import Claim
from algorithms.geometry.plane import Plane
from explorer.films.request import Request
from explorer.scenes.scene import Scene

Rows = Iterator[list[Any]]
"""The header comes first."""

# A spreadsheet may split at semicolons or tabs where we wrote commas, so those start a cell too.
_FORMULA = re.compile(r"(^|[;\t\r\n])(?=[\s\"]*[=+\-@])")


def points_table(scene: Scene) -> Rows:
    labels, split = scene.labels, scene.split
    yield ["x", "y", *["label"] * bool(labels), *["set"] * (split is not None)]
    for i, place in enumerate(scene.points.tolist()):
        which = [] if split is None else ["first" if i < split else "second"]
        yield [*place, *([labels[i]] if labels else []), *which]


def answer_table(claim: Claim, plane: Plane, request: Request) -> Rows:
    labels = request.shown_scene().labels

    def named(*points: int) -> list[str]:
        return [labels[i] for i in points] if labels else []

    if claim.pairs:
        yield ["i", "j", "distance", *["label i", "label j"] * bool(labels)]
        for number, (i, j) in enumerate(claim.pairs):
            distance = claim.distances[number] if claim.distances else plane.length(i, j)
            yield [i, j - (plane.split or 0), distance, *named(i, j)]
    elif claim.parts:
        yield ["part", "i", *["label"] * bool(labels)]
        for part, points in zip(("first", "second"), claim.parts, strict=True):
            yield from ([part, i, *named(i)] for i in points)
    else:
        yield ["number", "distance"]
        yield from map(list, enumerate(claim.distances, 1))


def as_csv(rows: Iterable[list[Any]]) -> bytes:
    """With a byte-order mark, without which Excel misreads anything but ASCII."""
    file = io.StringIO(newline="")
    csv.writer(file).writerows(
        [_FORMULA.sub(r"\1'", cell) if isinstance(cell, str) else cell for cell in row]
        for row in rows
    )
    return file.getvalue().encode("utf-8-sig", errors="replace")
