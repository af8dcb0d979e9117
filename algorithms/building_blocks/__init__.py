"""Runs that explain the structures on which the algorithms rest. They are only for teaching.

Each run is a series of key steps with one idea each. The steps are computed from the reader's
points, by the same geometry code that the algorithms use. Where a step needs a point or two as an
example, it takes them by their numbers, so that the example stays the same during a drag.
"""

# The menu lists the runs in the order of these imports.
from algorithms.building_blocks import convex_hull, voronoi  # noqa: F401, I001
from algorithms.building_blocks import farthest_voronoi  # noqa: F401
