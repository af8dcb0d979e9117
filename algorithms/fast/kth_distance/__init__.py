"""The fast route for the k-th smallest distance.

Start with `selection`, which guesses a range of lengths that holds the answer. `strips` finds the
pairs that may be in that range, and `pair_counts` counts the pairs below it and inside it.
"""
