"""Plane geometry: exact predicates, distances, convex hulls and Voronoi diagrams.

Start with `plane`, whose `Plane` is what every algorithm is given. The decisions that an answer
depends on are exact: floats decide the clear cases, and integer arithmetic decides the rest. The
exception is an Lp metric other than p = 1, 2 or ∞, whose distances are compared as floats. A module
whose results are only approximate, such as `voronoi_cells` or `sectors`, says so.
"""
