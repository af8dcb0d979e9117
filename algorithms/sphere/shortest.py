"""The shortest pairs on a sphere.

A shorter arc always has a shorter chord, the straight line between its ends. So an ordinary k-d
tree of the points' unit vectors, in three dimensions, finds the shortest pairs.
"""

import numpy as np

from algorithms.geometry.arrays import Floats, Indices, decode_pairs, pair_codes


def shortest_pairs(vectors: Floats, k: int) -> tuple[Indices, Indices]:
    """Return up to k shortest pairs of distinct unit vectors as arrays i and j, shortest first.

    Each vector is queried for a few nearest neighbours. If the last of them is nearer than the k-th
    best pair so far, the vector is queried again for twice as many. In that case all its neighbours
    so far were among the k best pairs, so each round lists only O(n + k) pairs.
    """
    from scipy.spatial import KDTree  # slow to import

    n = len(vectors)
    pairs, chords = np.empty(0, np.int64), np.empty(0)
    if k > 0 and n > 1:
        tree = KDTree(vectors, balanced_tree=False)
        # Speed only. The k pairs have 2k / n ends at each vector on average. The 2 is for the
        # vector itself and for rounding up.
        queries, neighbour_count = tree.indices, 2 + 2 * k // n
        while len(queries):
            neighbour_count = min(neighbour_count, n)
            distances, found = map(np.asarray, tree.query(vectors[queries], neighbour_count))
            own = queries[:, None]
            codes = pair_codes(np.minimum(own, found), np.maximum(own, found), n)[found != own]
            pairs, chords = np.append(pairs, codes), np.append(chords, distances[found != own])
            # A pair can be listed three times: from each end, and from the previous round. So
            # correctness needs 3k entries to be sure of k distinct pairs.
            if len(pairs) > 3 * k:
                near = np.argpartition(chords, 3 * k)[: 3 * k]
                pairs, chords = pairs[near], chords[near]
            pairs, first = np.unique(pairs, return_index=True)
            best = np.argsort(chords[first], kind="stable")[:k]
            pairs, chords = pairs[best], chords[first][best]
            threshold = chords[-1] if len(pairs) == k else np.inf
            queries, neighbour_count = (
                queries[(distances[:, -1] < threshold) & (neighbour_count < n)],
                2 * neighbour_count,
            )
    i, j = decode_pairs(pairs, n).T
    return i, j
