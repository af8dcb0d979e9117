"""Copying an algorithm's live values into immutable ones, in little memory."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from types import MappingProxyType
from typing import Any

import numpy as np
from numpy.typing import NDArray

from algorithms.geometry.plane import Plane
from algorithms.stepping.narration import narrate
from algorithms.stepping.proof import Proof
from algorithms.stepping.shapes import Collected, PairTable, Segment, Table, Value

TABLE_ROWS = 7


class Vertices:
    """An immutable array that stores only what follows the part it shares with an earlier one.

    A hull's stack or a list of reported pairs changes at its end, so a whole run's versions of it
    take little more room than the last one.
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
        return isinstance(other, Vertices) and np.array_equal(self, other, equal_nan=True)

    def __repr__(self) -> str:
        return np.array2string(np.asarray(self), separator=", ", threshold=20)


def shared_rows(old: NDArray[Any], new: NDArray[Any]) -> int:
    """How many leading rows two arrays have in common. Here NaN equals NaN."""
    size = min(len(old), len(new))
    if not size or old.shape[1:] != new.shape[1:] or old.dtype != new.dtype:
        return 0
    old, new = old[:size], new[:size]
    differs = ((old != new) & ((old == old) | (new == new))).reshape(size, -1).any(axis=1)
    return int(differs.argmax()) if differs.any() else size


def freeze(value: Value, previous: Value | None, plane: Plane) -> Value:
    """An immutable equal of the value: `previous` itself, if nothing has changed."""
    if isinstance(value, Collected):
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
    """With its words filled in."""
    shapes: dict[str, Any] = {
        name: replace(shape, vertices=Vertices(shape.vertices))
        if isinstance(shape, Collected)
        else shape
        for name, shape in proof.shapes.items()
    }
    return Proof(narrate(proof.text, shapes, plane), MappingProxyType(shapes), tuple(proof.claims))


def _rows_around_mark(table: Table) -> Table:
    size = len(table.rows)
    start = max(0, min((table.mark or 0) - TABLE_ROWS + 2, size - TABLE_ROWS))
    if isinstance(table.rows, Sequence):
        rows = [table.rows[row] for row in range(start, min(start + TABLE_ROWS, size))]
    else:
        rows = list(islice(table.rows, start, start + TABLE_ROWS))
    return replace(
        table,
        rows=tuple(map(tuple, rows)),
        mark=None if table.mark is None else table.mark - start,
        length=size if table.length is None else table.length,
    )


def _top_pairs(table: PairTable, plane: Plane) -> Table:
    pairs = [(int(i), int(j)) for i, j in islice(table.pairs, TABLE_ROWS)]
    mark = None
    if table.mark is not None:
        matches = [sorted(pair) == sorted(table.mark) for pair in pairs]
        if not any(matches):
            pairs[TABLE_ROWS - 1 :] = [table.mark]
        mark = matches.index(True) if any(matches) else len(pairs) - 1
    rows = tuple((Segment(i, j), plane.length(i, j)) for i, j in pairs)
    return Table(table.title, rows, mark=mark, role=table.role, bars=True, length=len(table.pairs))
