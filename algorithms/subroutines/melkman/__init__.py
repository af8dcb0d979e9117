"""Melkman's algorithm for the convex hull of a simple polygon."""
