"""Three-valued predicates that are exact for every finite float64.

Each is the sign of a polynomial. The polynomial is first worked out in floating point, beside a
bound on its error. Only when the value lies within that bound of zero (or has overflowed) is the
same formula worked out again in Python's unbounded integers.

The singular names take (x, y) tuples. The plural ones take (..., 2) arrays, which broadcast.
"""

from collections.abc import Callable, Sequence
from operator import mul
from typing import Any

import numpy as np
from numpy.typing import NDArray

from algorithms.geometry.arrays import Floats, Location, Mask, Signs, as_complex
from algorithms.geometry.box import Box

# Sixteen unit roundoffs. The longest formula, the in-circle test, can gather just over ten.
_ROUNDING = 2.0**-49
# Added to each term's size, so that the bound also covers products that underflow.
_UNDERFLOW = 2.0**-1000

# Takes that floor and eight coordinates. Gives the value, and the sum of its terms' sizes.
_Formula = Callable[[Any, Sequence[Any]], tuple[Any, Any]]


def _cross(floor: Any, coordinates: Sequence[Any]) -> tuple[Any, Any]:
    ax, ay, bx, by, cx, cy, dx, dy = coordinates
    left, right = (bx - ax) * (dy - cy), (by - ay) * (dx - cx)
    return left - right, abs(left) + abs(right) + floor


def _difference_of_squares(floor: Any, coordinates: Sequence[Any]) -> tuple[Any, Any]:
    ax, ay, bx, by, cx, cy, dx, dy = coordinates
    ux, uy, vx, vy = bx - ax, by - ay, dx - cx, dy - cy
    first, second = ux * ux + uy * uy, vx * vx + vy * vy
    return first - second, first + second + floor


def _lifted_determinant(floor: Any, coordinates: Sequence[Any]) -> tuple[Any, Any]:
    ax, ay, bx, by, cx, cy, dx, dy = coordinates
    ax, ay, bx, by, cx, cy = ax - dx, ay - dy, bx - dx, by - dy, cx - dx, cy - dy
    value, size = 0, floor
    for lift, left, right in (
        (ax * ax + ay * ay, bx * cy, by * cx),
        (bx * bx + by * by, cx * ay, cy * ax),
        (cx * cx + cy * cy, ax * by, ay * bx),
    ):
        value = value + lift * (left - right)
        size = size + (lift + floor) * (abs(left) + abs(right) + floor)
    return value, size


def _spoke(floor: Any, coordinates: Sequence[Any]) -> tuple[Any, Any]:
    ax, ay, bx, by, cx, cy, qx, qy = coordinates
    bx, by, cx, cy, qx, qy = bx - ax, by - ay, cx - ax, cy - ay, qx - ax, qy - ay
    b_lift, c_lift = bx * bx + by * by, cx * cx + cy * cy
    bqx, bqy, cqx, cqy = bx * qx, by * qy, cx * qx, cy * qy
    size = (b_lift + floor) * (abs(cqx) + abs(cqy) + floor)
    size += (c_lift + floor) * (abs(bqx) + abs(bqy) + floor)
    return b_lift * (cqx + cqy) - c_lift * (bqx + bqy), size + floor


def _sign(formula: _Formula, coordinates: tuple[float, ...]) -> int:
    value, size = formula(_UNDERFLOW, coordinates)
    if not abs(value) > _ROUNDING * size:
        tops, bottoms = zip(*map(float.as_integer_ratio, coordinates), strict=True)
        scale = max(bottoms)
        value, _ = formula(0, list(map(mul, tops, map(scale.__floordiv__, bottoms))))
    return 1 if value > 0 else -1 if value < 0 else 0


def _signs(formula: _Formula, *points: Floats) -> Signs:
    coordinates = [point[..., axis] for point in points for axis in (0, 1)]
    with np.errstate(all="ignore"):
        value, size = formula(_UNDERFLOW, coordinates)
        signs: Signs = (value > 0).view(np.int8) - (value < 0).view(np.int8)
        decided = abs(value) > _ROUNDING * size
    if not decided.all():
        unsure = ~decided
        hard = np.array([np.broadcast_to(c, unsure.shape)[unsure] for c in coordinates])
        integers = as_integers(hard, for_squares=formula in (_cross, _difference_of_squares))
        signs[unsure] = np.sign(formula(0, list(integers))[0])
    return signs


def as_integers(values: Floats, *, for_squares: bool = False) -> NDArray[Any]:
    """The values times one common power of two, as Python integers. Nothing is rounded.

    A formula of degree two gets int64 instead, which is far faster, if 30 bits are enough.
    """
    if for_squares:
        shift = 30 - int(np.frexp(abs(values).max(initial=0))[1])
        short = np.ldexp(values, shift).astype(np.int64)
        if np.array_equal(np.ldexp(short, -shift), values):
            return short
    fractions, exponents = np.frexp(values)
    mantissas = np.ldexp(fractions, 53).astype(np.int64)
    lowest = exponents.min(where=mantissas != 0, initial=1024)
    integers: NDArray[Any] = mantissas.astype(object) << np.maximum(exponents - lowest, 0)
    return integers


def turn(a: Location, b: Location, c: Location, d: Location) -> int:
    """1 if the direction c→d points left of the direction a→b, -1 if right, 0 if parallel."""
    return _sign(_cross, a + b + c + d)


def orientation(a: Location, b: Location, c: Location) -> int:
    """1 if c is left of the line a→b, -1 if right, 0 if on it.

    >>> orientation((0.0, 0.0), (0.1, 0.3), (0.3, 0.9))  # collinear as typed, but not as floats
    1
    """
    return _sign(_cross, a + b + a + c)


def in_circle(a: Location, b: Location, c: Location, d: Location) -> int:
    """1 if d is inside the circle through the anticlockwise a, b, c; -1 if outside; 0 if on it."""
    return _sign(_lifted_determinant, a + b + c + d)


def side_of_spoke(a: Location, b: Location, c: Location, q: Location) -> int:
    """The orientation of a, the centre of the circle through the anticlockwise a, b, c, and q."""
    return _sign(_spoke, a + b + c + q)


def compare_distance(a: Location, b: Location, c: Location, d: Location) -> int:
    """The sign of |ab| - |cd|."""
    return _sign(_difference_of_squares, a + b + c + d)


def orientations(a: Floats, b: Floats, c: Floats) -> Signs:
    return _signs(_cross, a, b, a, c)


def are_left(a: Floats, b: Floats, c: Floats, box: Box) -> Mask:
    """Where `orientations` is 1, for points in a box. Quick, as one error bound serves all."""
    with np.errstate(all="ignore"):
        origin = as_complex(a)
        value = ((as_complex(c) - origin) * (as_complex(b) - origin).conj()).imag
        width, height = box.high - box.low
        left: Mask = value > 0
        decided = abs(value) > _ROUNDING * (2 * width * height + _UNDERFLOW)
    if not decided.all():
        unsure = np.flatnonzero(~decided)
        left[unsure] = orientations(*(p if p.ndim == 1 else p[unsure] for p in (a, b, c))) > 0
    return left


def in_circles(a: Floats, b: Floats, c: Floats, d: Floats) -> Signs:
    return _signs(_lifted_determinant, a, b, c, d)
