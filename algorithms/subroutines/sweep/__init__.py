"""Finding f(p), the farthest earlier point, by joining runs of a list."""
