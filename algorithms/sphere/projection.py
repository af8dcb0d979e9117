"""Projecting longitudes and latitudes onto a flat map, for the algorithms of the plane."""

import math
from typing import NamedTuple

import numpy as np

from algorithms.geometry.arrays import Floats
from algorithms.sphere.distances import RADIUS, check_coordinates, unit_vectors


class Projected(NamedTuple):
    """Points on a flat map, with the map's centre and its worst distortion."""

    points: Floats
    """The coordinates on the map, in kilometres east and north of the centre."""
    centre: tuple[float, float]
    """The longitude and the latitude of the map's centre, in degrees."""
    stretch: float
    """The largest factor by which a distance on the map can be too long. None is too short."""


def project(points: Floats) -> Projected:
    """Return the azimuthal equidistant projection of the points, centred on their centre of mass.

    Raise ValueError if a point is not a valid (longitude, latitude).
    """
    check_coordinates(points)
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
