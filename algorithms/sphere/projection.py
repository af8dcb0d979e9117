"""Places on a flat map in kilometres, for the algorithms of the plane."""

import math
from typing import NamedTuple

import numpy as np

from algorithms.geometry.arrays import Floats
from algorithms.sphere.distances import RADIUS, check_places, unit_vectors


class Projected(NamedTuple):
    points: Floats
    """Kilometres east and north of the centre."""
    centre: tuple[float, float]
    stretch: float
    """No distance on the map is too short, and none is too long by more than this factor."""


def project(points: Floats) -> Projected:
    """The azimuthal equidistant projection, round the places' centre of mass."""
    check_places(points)
    vectors = unit_vectors(points)
    x, y, z = vectors.sum(axis=0)
    longitude, latitude = (
        math.degrees(math.atan2(y, x)),
        math.degrees(math.atan2(z, math.hypot(x, y))),
    )
    axes = np.array([(longitude + 90, 0), (longitude, latitude + 90), (longitude, latitude)])
    east, north, up = unit_vectors(axes) @ vectors.T
    angle, bearing = np.arctan2(np.hypot(east, north), up), np.arctan2(north, east)
    flat = RADIUS * angle[:, None] * np.column_stack([np.cos(bearing), np.sin(bearing)])
    # A circle round the centre is 2π·sin(angle) long on the sphere, and 2π·angle on the map.
    stretch = 1 / np.sinc(angle.max(initial=0) / math.pi)
    return Projected(flat, (longitude, latitude), float(stretch))
