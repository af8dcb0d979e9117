"""Great-circle distances, the check of longitudes and latitudes, and a brute-force search."""

from collections.abc import Sequence

import numpy as np

from algorithms.geometry.arrays import Floats, Indices

RADIUS = 6371.0088
"""The Earth's mean radius in kilometres."""

# Speed only. Brute force measures about this many pairs at a time. More would take more memory, and
# fewer would need more calls to NumPy.
_BLOCK_SIZE = 1 << 18


def are_degrees(points: Floats) -> bool:
    """Return whether every point is a valid (longitude, latitude) in degrees.

    A latitude must be within ±90. A longitude must be within ±360, which allows both of the usual
    ranges: -180 to 180, and 0 to 360.
    """
    return bool((abs(points) <= (360, 90)).all())


def check_coordinates(points: Floats) -> None:
    """Raise ValueError if any point is not a valid (longitude, latitude) in degrees."""
    if not are_degrees(points):
        row = int((abs(points) > (360, 90)).any(axis=1).argmax())
        x, y = points[row]
        raise ValueError(
            f"Point {row} has the longitude {x:g} and the latitude {y:g}, which is not on the "
            "Earth: a latitude is within ±90°, and a longitude within ±360°."
        )


def unit_vectors(points: Floats) -> Floats:
    """Return the unit vector (x, y, z) for each (longitude, latitude).

    The sines are taken in degrees, which is exact at right angles. So a pole has the same vector at
    every longitude, and the longitudes 180° and −180° give the same vector.
    """
    longitude, latitude = points.T
    across = _cos(latitude)
    return np.column_stack([across * _cos(longitude), across * _sin(longitude), _sin(latitude)])


def kilometres(a: Floats, b: Floats) -> Floats:
    """Return the great-circle distances between two arrays of (longitude, latitude), in km.

    The haversine formula is applied both to the angle and to its supplement. Neither has terms that
    cancel, so the result is precise for close points and for nearly opposite points.
    """
    half_turn = (a[..., 0] - b[..., 0]) / 2
    across = np.sqrt(abs(_cos(a[..., 1]) * _cos(b[..., 1])))
    apart = np.hypot(_sin((a[..., 1] - b[..., 1]) / 2), across * _sin(half_turn))
    short_of_opposite = np.hypot(_sin((a[..., 1] + b[..., 1]) / 2), across * _cos(half_turn))
    return 2 * RADIUS * np.arctan2(apart, short_of_opposite)


def _sin(degrees: Floats, quarter_turns: int = 0) -> Floats:
    """Return the sine of each angle in degrees, after adding some quarter turns.

    Whole quarter turns are taken off first, which needs no rounding. So the result is exact at
    right angles, and precise near them.
    """
    quarters = np.rint(degrees / 90)
    rest = np.radians(degrees - 90 * quarters)
    quadrant = quarters.astype(np.int8) + quarter_turns
    return np.where(quadrant & 1, np.cos(rest), np.sin(rest)) * (1 - (quadrant & 2))


def _cos(degrees: Floats) -> Floats:
    return _sin(degrees, quarter_turns=1)


class BestPairs:
    """A collector that keeps the k pairs with the highest scores among those offered to it."""

    def __init__(self, k: int) -> None:
        self._k, self._held = k, 0
        self._batches = [(np.empty(0), np.empty(0, np.intp), np.empty(0, np.intp))]
        self.threshold = -np.inf
        """The score to beat. A pair whose score is no higher than this need not be offered."""

    def offer(self, scores: Floats, i: Indices, j: Indices) -> None:
        """Add the pairs i[row], j[row] with their scores."""
        self._batches.append((scores, i, j))
        self._held += len(scores)
        if self._held >= 2 * self._k:  # speed only: trim rarely, but keep the memory O(k)
            self.ranked()

    def ranked(self) -> tuple[Indices, Indices]:
        """Drop all but the k best pairs, and return those as arrays i and j, the best first."""
        scores, i, j = map(np.concatenate, zip(*self._batches, strict=True))
        kept = np.argsort(-scores, kind="stable")[: self._k]
        self._batches, self._held = [(scores[kept], i[kept], j[kept])], len(kept)
        if len(kept) == self._k:
            self.threshold = scores[kept[-1]]
        return i[kept], j[kept]


def brute_force_pairs(sets: Sequence[Floats], k: int, *, longest: bool) -> tuple[Indices, Indices]:
    """Return the k longest or shortest pairs as arrays i and j, by measuring every pair.

    The pairs are within the one set in `sets`, or between its two sets.
    """
    first, second, best = sets[0], sets[-1], BestPairs(k)
    step = max(1, _BLOCK_SIZE // len(second))
    for top in range(0, len(first), step):
        left = top if len(sets) == 1 else 0
        scores = kilometres(first[top : top + step, None], second[left:]) * (1 if longest else -1)
        wanted = scores > best.threshold
        i, j = np.nonzero(np.triu(wanted, 1) if len(sets) == 1 else wanted)
        best.offer(scores[i, j], i + top, j + left)
    return best.ranked()
