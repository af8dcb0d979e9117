"""The convex hull of a set of points."""
