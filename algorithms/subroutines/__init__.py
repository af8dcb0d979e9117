"""Algorithms that several methods call, such as the convex hull.

Each folder has the same layout as a folder in `algorithms/methods/`.
"""
