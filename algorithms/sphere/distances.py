"""The distance between two places, and brute force on it."""

from collections.abc import Sequence

import numpy as np

from algorithms.geometry.arrays import Floats, Indices

RADIUS = 6371.0088
"""The Earth's mean radius in kilometres."""

_BLOCK = 1 << 18


def are_places(points: Floats) -> bool:
    """Longitudes may run from -180 to 180, or from 0 to 360."""
    return bool((abs(points) <= (360, 90)).all())


def check_places(points: Floats) -> None:
    if not are_places(points):
        row = int((abs(points) > (360, 90)).any(axis=1).argmax())
        x, y = points[row]
        raise ValueError(
            f"Point {row} has the longitude {x:g} and the latitude {y:g}, which is not on the "
            "Earth: a latitude is within ±90°, and a longitude within ±360°."
        )


def unit_vectors(points: Floats) -> Floats:
    """Sines in degrees are exact at right angles, so a pole is one vector, and 180° is −180°."""
    from scipy.special import cosdg, sindg  # slow to import

    longitude, latitude = points.T
    across = cosdg(latitude)
    return np.column_stack([across * cosdg(longitude), across * sindg(longitude), sindg(latitude)])


def kilometres(a: Floats, b: Floats) -> Floats:
    """The haversine of the angle, and that of its supplement: neither has a term that cancels."""
    from scipy.special import cosdg, sindg

    half_turn = (a[..., 0] - b[..., 0]) / 2
    across = np.sqrt(abs(cosdg(a[..., 1]) * cosdg(b[..., 1])))
    apart = np.hypot(sindg((a[..., 1] - b[..., 1]) / 2), across * sindg(half_turn))
    short_of_opposite = np.hypot(sindg((a[..., 1] + b[..., 1]) / 2), across * cosdg(half_turn))
    return 2 * RADIUS * np.arctan2(apart, short_of_opposite)


class Best:
    """The k pairs with the greatest scores among those offered so far."""

    def __init__(self, k: int) -> None:
        self._k, self._held = k, 0
        self._batches = [(np.empty(0), np.empty(0, np.intp), np.empty(0, np.intp))]
        self.bar = -np.inf
        """A score that is no greater than this need not be offered."""

    def offer(self, scores: Floats, i: Indices, j: Indices) -> None:
        self._batches.append((scores, i, j))
        self._held += len(scores)
        if self._held >= 2 * self._k:
            self.ranked()

    def ranked(self) -> tuple[Indices, Indices]:
        scores, i, j = map(np.concatenate, zip(*self._batches, strict=True))
        kept = np.argsort(-scores, kind="stable")[: self._k]
        self._batches, self._held = [(scores[kept], i[kept], j[kept])], len(kept)
        if len(kept) == self._k:
            self.bar = scores[kept[-1]]
        return i[kept], j[kept]


def every_pair(sets: Sequence[Floats], k: int, *, longest: bool) -> tuple[Indices, Indices]:
    first, second, best = sets[0], sets[-1], Best(k)
    step = max(1, _BLOCK // len(second))
    for top in range(0, len(first), step):
        left = top if len(sets) == 1 else 0
        scores = kilometres(first[top : top + step, None], second[left:]) * (1 if longest else -1)
        wanted = scores > best.bar
        i, j = np.nonzero(np.triu(wanted, 1) if len(sets) == 1 else wanted)
        best.offer(scores[i, j], i + top, j + left)
    return best.ranked()
