"""Andrew's monotone chain algorithm for the convex hull of a set of points."""
