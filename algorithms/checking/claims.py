"""Parsing of an answer into a `Claim`, the common form in which answers are checked.

A user's code may answer with distances, with point indices, or with one of the library's result
types.
"""

import numbers
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from algorithms.geometry.arrays import Ends
from algorithms.geometry.plane import Plane
from algorithms.results import Bipartition, Pair, Pairs

_EXPECTED = {
    Pair: "a distance, a pair of indices or a Pair",
    Pairs: "k distances, k pairs of indices or a Pairs",
    np.ndarray: "a diameter for each point",
    Bipartition: "a sum, two lists of indices or a Bipartition",
}


@dataclass(frozen=True)
class Claim:
    """What an answer states: its distances, its pairs of points, or its two parts.

    A field is empty or None if the answer does not state it. For a split into two parts,
    `distances` holds the sum of the diameters. With two sets of points, indices are numbered as in
    `Plane`, where the second set's indices follow the first set's.
    """

    distances: list[float] = field(default_factory=list)
    pairs: list[Ends] = field(default_factory=list)
    parts: tuple[list[int], list[int]] | None = None


def read_claim(value: Any, kind: type, plane: Plane) -> Claim:
    """Parse the value that an algorithm returned into a `Claim`.

    `kind` is the problem's result type. Raise ValueError if the value has the wrong form, or if its
    indices are invalid. This does not check whether the answer is right.
    """
    try:
        claim = _parse(value, kind)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"The answer must be {_EXPECTED[kind]}, not {value!r:.60}.") from None
    first, second = len(plane.given[0]), len(plane.given[-1])
    for i, j in claim.pairs:
        if not (0 <= i < first and 0 <= j < second) or (i == j and plane.split is None):
            rule = ", with j counted within the second set" if plane.split else ""
            raise ValueError(f"({i}, {j}) is not a pair of two of the points{rule}.")
    if claim.parts and not (
        all(claim.parts) and sorted(claim.parts[0] + claim.parts[1]) == list(range(first))
    ):
        raise ValueError("The two parts must share out all the points, and neither may be empty.")
    pairs = [(i, j + (plane.split or 0)) for i, j in claim.pairs]
    return Claim(claim.distances, pairs, claim.parts)


def _parse(value: Any, kind: type) -> Claim:
    match value:
        case Pair(i, j, distance) if kind is Pair:
            return Claim([float(distance)], [_pair((i, j))])
        case Pairs(i, j, distances) if kind is Pairs:
            return Claim(_numbers(distances), [_pair(pair) for pair in zip(i, j, strict=True)])
        case Bipartition(first, second, total) if kind is Bipartition:
            return Claim([float(total)], parts=(_indices(first), _indices(second)))
        case numbers.Real() if kind in (Pair, Bipartition):
            return Claim([float(value)])
    if kind is Pair:
        return Claim(pairs=[_pair(value)])
    if kind is Bipartition:
        first, second = value
        return Claim(parts=(_indices(first), _indices(second)))
    rows = list(value)
    if kind is Pairs and rows and np.iterable(rows[0]):
        return Claim(pairs=[_pair(row) for row in rows])
    return Claim(_numbers(rows))


def _pair(value: Any) -> Ends:
    i, j = _indices(value)
    return i, j


def _indices(values: Any) -> list[int]:
    return [int(value) for value in _list_of_type(numbers.Integral, values)]


def _numbers(values: Any) -> list[float]:
    return [float(value) for value in _list_of_type(numbers.Real, values)]


def _list_of_type(kind: type, values: Any) -> list[Any]:
    """Return the values as a list, or raise TypeError if any of them is not of type `kind`."""
    items = list(values)
    if not all(isinstance(item, kind) for item in items):
        raise TypeError
    return items
