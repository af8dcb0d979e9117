"""The convex hull of a simple polygon."""
