"""The shortest pairs on a sphere. Chords rank as arcs do, so a k-d tree in space finds them."""

import numpy as np

from algorithms.geometry.arrays import Floats, Indices


def shortest_pairs(vectors: Floats, k: int) -> tuple[Indices, Indices]:
    """Up to k pairs of distinct unit vectors, the shortest first.

    Each place asks for a few neighbours, and for twice as many while the last of them is nearer
    than the k-th pair so far. All of those are among the k, so each round lists O(n + k).
    """
    from scipy.spatial import KDTree  # slow to import

    n = len(vectors)
    pairs, chords = np.empty(0, np.intp), np.empty(0)
    if k > 0 and n > 1:
        tree = KDTree(vectors, balanced_tree=False)
        asking, wanted = tree.indices, 2 + 2 * k // n
        while len(asking):
            wanted = min(wanted, n)
            reach, found = map(np.asarray, tree.query(vectors[asking], wanted))
            own = asking[:, None]
            codes = (np.minimum(own, found) * n + np.maximum(own, found))[found != own]
            pairs, chords = np.append(pairs, codes), np.append(chords, reach[found != own])
            if len(pairs) > 3 * k:  # a pair is there from each end, and from the last round
                near = np.argpartition(chords, 3 * k)[: 3 * k]
                pairs, chords = pairs[near], chords[near]
            pairs, first = np.unique(pairs, return_index=True)
            best = np.argsort(chords[first], kind="stable")[:k]
            pairs, chords = pairs[best], chords[first][best]
            bar = chords[-1] if len(pairs) == k else np.inf
            asking, wanted = asking[(reach[:, -1] < bar) & (wanted < n)], 2 * wanted
    return pairs // n, pairs % n
