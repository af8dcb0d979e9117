"""The fast routes for the closest pair and the k shortest pairs.

`k_shortest_pairs` guesses how long the k-th shortest pair is, and `search_by_grid` finds the pairs
up to that length. `closest_pair` is the case k = 1.
"""
