"""Geometric tests that return -1, 0 or 1, and are exact for all finite float64 coordinates.

Each test is the sign of a polynomial in the coordinates. The polynomial is first evaluated in
floating point, together with a bound on its error. Only if the value is within that bound of zero,
or has overflowed, is the same formula evaluated again in exact integers.

Functions with singular names, such as `orientation`, take (x, y) tuples. Those with plural names,
such as `orientations`, take arrays of shape (..., 2), which broadcast.
"""

from collections.abc import Callable, Sequence
from operator import mul
from typing import Any

import numpy as np
from numpy.typing import NDArray

from algorithms.geometry.arrays import Floats, Location, Mask, Signs, as_complex
from algorithms.geometry.box import Box

# Correctness needs this bound on a formula's error, relative to the sum of its terms' magnitudes.
# It is 16 times the error of one operation, 2⁻⁵³. The longest formula, the in-circle test, can
# accumulate just over 10 such errors.
_ROUNDING = 2.0**-49
# Correctness needs this too. It is added to each term's magnitude, so that the bound also covers
# products that underflow. Times `_ROUNDING`, it is still far above the smallest float, 2⁻¹⁰⁷⁴.
_UNDERFLOW = 2.0**-1000
# Integers below 2³⁰ have differences below 2³¹, so a sum of two products of those fits an int64.
_INT64_SAFE_BITS = 30
# A float64 has 53 significant bits, and `frexp` gives it an exponent of at most 1024.
_MANTISSA_BITS, _MAX_EXPONENT = 53, 1024

# A formula takes `floor` (`_UNDERFLOW` for floats, 0 for integers) and the coordinates of four
# points. It returns its value, and the sum of its terms' magnitudes.
_Formula = Callable[[Any, Sequence[Any]], tuple[Any, Any]]


def _cross(floor: Any, coordinates: Sequence[Any]) -> tuple[Any, Any]:
    """Evaluate the cross product of b - a and d - c."""
    ax, ay, bx, by, cx, cy, dx, dy = coordinates
    left, right = (bx - ax) * (dy - cy), (by - ay) * (dx - cx)
    return left - right, abs(left) + abs(right) + floor


def _difference_of_squares(floor: Any, coordinates: Sequence[Any]) -> tuple[Any, Any]:
    """Evaluate |ab|² - |cd|²."""
    ax, ay, bx, by, cx, cy, dx, dy = coordinates
    ux, uy, vx, vy = bx - ax, by - ay, dx - cx, dy - cy
    first, second = ux * ux + uy * uy, vx * vx + vy * vy
    return first - second, first + second + floor


def _lifted_determinant(floor: Any, coordinates: Sequence[Any]) -> tuple[Any, Any]:
    """Evaluate the determinant whose sign is the in-circle test."""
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


def _radius_cross(floor: Any, coordinates: Sequence[Any]) -> tuple[Any, Any]:
    """Evaluate a positive multiple of (o - a) × (q - a), where o is the centre of circle abc."""
    ax, ay, bx, by, cx, cy, qx, qy = coordinates
    bx, by, cx, cy, qx, qy = bx - ax, by - ay, cx - ax, cy - ay, qx - ax, qy - ay
    b_lift, c_lift = bx * bx + by * by, cx * cx + cy * cy
    bqx, bqy, cqx, cqy = bx * qx, by * qy, cx * qx, cy * qy
    size = (b_lift + floor) * (abs(cqx) + abs(cqy) + floor)
    size += (c_lift + floor) * (abs(bqx) + abs(bqy) + floor)
    return b_lift * (cqx + cqy) - c_lift * (bqx + bqy), size + floor


def _sign(formula: _Formula, coordinates: tuple[float, ...]) -> int:
    """Return the exact sign of a formula, using integers only if floats cannot decide."""
    value, size = formula(_UNDERFLOW, coordinates)
    if not abs(value) > _ROUNDING * size:
        numerators, denominators = zip(*map(float.as_integer_ratio, coordinates), strict=True)
        scale = max(denominators)
        value, _ = formula(0, list(map(mul, numerators, map(scale.__floordiv__, denominators))))
    return 1 if value > 0 else -1 if value < 0 else 0


def _signs(formula: _Formula, *points: Floats) -> Signs:
    """Return the exact signs of a formula on arrays, using integers where floats cannot decide."""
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
    """Return the values times one common power of two, as Python integers, without rounding.

    Set `for_squares` if the integers are for a formula of degree two. The result is then an int64
    array, which is far faster, whenever 30 bits are enough.
    """
    if for_squares:
        shift = _INT64_SAFE_BITS - int(np.frexp(abs(values).max(initial=0))[1])
        short = np.ldexp(values, shift).astype(np.int64)
        if np.array_equal(np.ldexp(short, -shift), values):
            return short
    fractions, exponents = np.frexp(values)
    mantissas = np.ldexp(fractions, _MANTISSA_BITS).astype(np.int64)
    lowest = exponents.min(where=mantissas != 0, initial=_MAX_EXPONENT)
    integers: NDArray[Any] = mantissas.astype(object) << np.maximum(exponents - lowest, 0)
    return integers


def turn(a: Location, b: Location, c: Location, d: Location) -> int:
    """Return 1 if the direction c→d points left of a→b, -1 if right, and 0 if they are parallel."""
    return _sign(_cross, a + b + c + d)


def orientation(a: Location, b: Location, c: Location) -> int:
    """Return 1 if c is left of the line a→b, -1 if it is right of it, and 0 if it is on it.

    >>> orientation((0.0, 0.0), (0.1, 0.3), (0.3, 0.9))  # collinear as typed, but not as floats
    1
    """
    return _sign(_cross, a + b + a + c)


def in_circle(a: Location, b: Location, c: Location, d: Location) -> int:
    """Return 1 if d is inside the circle through a, b and c, -1 if outside, and 0 if on it.

    The points a, b and c must be in anticlockwise order.
    """
    return _sign(_lifted_determinant, a + b + c + d)


def side_of_radius(a: Location, b: Location, c: Location, q: Location) -> int:
    """Return 1 if q is left of the line from a to the centre of circle abc, -1 if right, else 0.

    The points a, b and c must be in anticlockwise order.
    """
    return _sign(_radius_cross, a + b + c + q)


def compare_distance(a: Location, b: Location, c: Location, d: Location) -> int:
    """Return 1 if the Euclidean distance |ab| is greater than |cd|, -1 if less, and 0 if equal."""
    return _sign(_difference_of_squares, a + b + c + d)


def orientations(a: Floats, b: Floats, c: Floats) -> Signs:
    """Return `orientation` for each row of the arrays a, b and c."""
    return _signs(_cross, a, b, a, c)


def are_left(a: Floats, b: Floats, c: Floats, box: Box) -> Mask:
    """Return, for each row, whether c is strictly left of the line a→b.

    All the points must lie in `box`. One error bound then serves every row, which makes this faster
    than `orientations`.
    """
    if c.shape == (1, 2):  # NumPy's overhead would be many times the work
        (ax, ay), (bx, by), (cx, cy) = (point.ravel().tolist() for point in (a, b, c))
        return np.array([orientation((ax, ay), (bx, by), (cx, cy)) > 0])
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
    """Return `in_circle` for each row of the arrays a, b, c and d."""
    return _signs(_lifted_determinant, a, b, c, d)
