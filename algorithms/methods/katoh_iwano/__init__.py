"""The k longest or shortest distances in any Lp metric, by rounds that halve the points."""
