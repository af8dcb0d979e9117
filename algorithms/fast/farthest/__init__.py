"""The fast routes for the farthest pair and the k longest pairs.

Both routes first drop the points that cannot be in a long pair. `filter_inner_points` does that,
with the help of the two `filter_by_` modules. Among the points that remain, `farthest_pair` uses
rotating calipers, and `k_longest_pairs` usually calls one of the two `search_by_` modules.
"""
