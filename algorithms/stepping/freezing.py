"""Immutable copies of an algorithm's variables, for storing in snapshots.

A shape may refer to a list that the algorithm goes on changing. To freeze the shape is to copy it,
so that the snapshot keeps the value that it had at that step. To save memory, a copy shares data
with the variable's previous copy, and only a few rows of a table are kept.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from types import MappingProxyType
from typing import Any

import numpy as np
from numpy.typing import NDArray

from algorithms.geometry.plane import Plane
from algorithms.stepping.formatting import narrate
from algorithms.stepping.proof import Proof
from algorithms.stepping.shapes import MultiVertexShape, PairTable, Segment, Table, Value

MAX_TABLE_ROWS = 7
"""The maximum number of rows of a table that a snapshot keeps."""


class Vertices:
    """An immutable array of vertices that shares its leading rows with an earlier version.

    Only the rows after the shared prefix are stored. A hull's stack or a list of reported pairs
    changes only at its end, so all its versions together take little more memory than the last.
    """

    __slots__ = ("_earlier", "_shared", "_tail")

    def __init__(self, values: Any, earlier: "Vertices | None" = None) -> None:
        array = np.asarray(values)
        if not array.size:
            array = np.empty(0, np.intp)
        if array.dtype.kind not in "iuf":
            raise ValueError("A shape's vertices must be all indices or all (x, y) pairs.")
        self._shared = shared_rows(np.asarray(earlier), array) if earlier else 0
        while earlier is not None and earlier._shared >= self._shared:
            earlier = earlier._earlier
        self._earlier: Vertices | None = earlier
        self._tail: NDArray[Any] = array[self._shared :].copy()

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        parts, end = [], len(self)
        version: Vertices | None = self
        while version is not None:
            parts.append(version._tail[: end - version._shared])
            end, version = version._shared, version._earlier
        return np.concatenate(parts[::-1], dtype=dtype)

    def __len__(self) -> int:
        return self._shared + len(self._tail)

    def __iter__(self) -> Iterator[Any]:
        return iter(np.asarray(self).tolist())

    def __contains__(self, vertex: object) -> bool:
        return vertex in list(self)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Vertices) or len(self) != len(other):
            return False
        ours, theirs = np.asarray(self), np.asarray(other)
        if ours.dtype != theirs.dtype or not len(ours):
            return np.array_equal(ours, theirs, equal_nan=True)
        return shared_rows(ours, theirs) == len(ours)

    def __repr__(self) -> str:
        return np.array2string(np.asarray(self), separator=", ", threshold=20)


def shared_rows(old: NDArray[Any], new: NDArray[Any]) -> int:
    """Return how many leading rows two arrays have in common, treating NaN as equal to NaN."""
    size = min(len(old), len(new))
    if not size or old.shape[1:] != new.shape[1:] or old.dtype != new.dtype:
        return 0
    old, new = old[:size], new[:size]
    differs = (old != new).ravel()
    if old.dtype.kind == "f":
        differs &= ((old == old) | (new == new)).ravel()
    first = int(differs.argmax())
    return first // (len(differs) // size) if differs[first] else size


def freeze(value: Value, previous: Value | None, plane: Plane) -> Value:
    """Return an immutable copy of a variable's value, or `previous` if the copy would equal it.

    `previous` is the variable's last frozen value, if it has one. Tables are cut to
    `MAX_TABLE_ROWS` rows. Raise ValueError if the value is not a shape, a number or a string.
    """
    if isinstance(value, MultiVertexShape):
        earlier = getattr(previous, "vertices", None)
        value = replace(value, vertices=Vertices(value.vertices, earlier))
    elif isinstance(value, PairTable):
        value = _top_pairs(value, plane)
    elif isinstance(value, Table):
        value = _rows_around_mark(value)
    elif isinstance(value, np.generic):
        value = value.item()
    elif not isinstance(value, Value):
        raise ValueError(f"A variable must be a shape, a number or a word, not {value!r:.40}.")
    return previous if previous is not None and value == previous else value


def freeze_proof(proof: Proof, plane: Plane) -> Proof:
    """Return an immutable copy of a proof, with its text template filled in and no question."""
    shapes: dict[str, Any] = {
        name: replace(shape, vertices=Vertices(shape.vertices))
        if isinstance(shape, MultiVertexShape)
        else shape
        for name, shape in proof.shapes.items()
    }
    return replace(
        proof,
        text=narrate(proof.text, shapes, plane),
        template=proof.text,
        shapes=MappingProxyType(shapes),
        claims=tuple(proof.claims),
        question=None,
    )


def _rows_around_mark(table: Table) -> Table:
    """Return a copy of the table with only the rows near the highlighted row, or the first rows."""
    size = len(table.rows)
    start = max(0, min((table.mark or 0) - MAX_TABLE_ROWS + 2, size - MAX_TABLE_ROWS))
    if isinstance(table.rows, Sequence):
        rows = [table.rows[row] for row in range(start, min(start + MAX_TABLE_ROWS, size))]
    else:
        rows = list(islice(table.rows, start, start + MAX_TABLE_ROWS))
    return replace(
        table,
        rows=tuple(map(tuple, rows)),
        mark=None if table.mark is None else table.mark - start,
        length=size if table.length is None else table.length,
    )


def _top_pairs(table: PairTable, plane: Plane) -> Table:
    """Return a `Table` of the first few pairs and their distances, including the marked pair."""
    pairs = [(int(i), int(j)) for i, j in islice(table.pairs, MAX_TABLE_ROWS)]
    mark = None
    if table.mark is not None:
        matches = [sorted(pair) == sorted(table.mark) for pair in pairs]
        if not any(matches):
            pairs[MAX_TABLE_ROWS - 1 :] = [table.mark]
        mark = matches.index(True) if any(matches) else len(pairs) - 1
    rows = tuple((Segment(i, j), plane.length(i, j)) for i, j in pairs)
    return Table(table.title, rows, mark=mark, role=table.role, bars=True, length=len(table.pairs))
