"""Turning a step's probe into ordinary drawings, and into the cells that let the player move it.

`assets/player/stage/probe.js` finds the drawings by the names that are given here.
"""

import math
from collections.abc import Sequence

import numpy as np

from algorithms.geometry.arrays import Location
from algorithms.geometry.plane import Plane
from algorithms.stepping.shapes import (
    CANDIDATE,
    CURRENT,
    Disc,
    Drawn,
    Note,
    Point,
    Points,
    Probe,
    Segment,
    Tint,
)
from explorer.films.film import ProbeCell
from explorer.films.pools import Pools


def probe_shapes(probe: Probe, plane: Plane) -> dict[str, Drawn]:
    """Return the shapes that show a probe where it stands when there is no pointer."""
    place, site = probe.place, plane.at[probe.site]
    cell = {"probe cell": _lit(dict(probe.cells).get(probe.site, ()))} if probe.lights_cell else {}
    return {
        "probe": Points([place], CANDIDATE, "probe"),
        "probe site": Point(probe.site),
        "probe segment": Segment(place, site, CURRENT, f"to the {probe.relation} point"),
        "probe circle": Disc(place, math.dist(place, site), CANDIDATE, "its circle"),
        "probe caption": Note(place, _caption(probe, probe.site, plane)),
        **cell,
    }


def probe_cells(probe: Probe, pools: Pools) -> list[ProbeCell]:
    """Add a drawing of each of the probe's cells to the film, and return the cells."""
    plane = pools.projection.plane
    return [
        {
            "site": site,
            "item": pools.add_shape("probe cell", _lit(corners)),
            "caption": _caption(probe, site, plane),
        }
        for site, corners in probe.cells
    ]


def _lit(corners: Sequence[Location]) -> Tint:
    outline = np.array([*corners, *corners[:1], (math.nan, math.nan)])
    return Tint(outline, CURRENT, "its cell", strength=0.4)


def _caption(probe: Probe, site: int, plane: Plane) -> str:
    return f"{probe.relation}: {plane.name(site)}"
