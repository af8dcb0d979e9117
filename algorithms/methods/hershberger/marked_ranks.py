"""A set of marked ranks (positions in a list), grouped into ranges of consecutive ranks."""


class MarkedRanks:
    """A growing set of ranks that can quickly tell how many of 1, 2, 3 … it holds without a gap.

    Each range of consecutive ranks is one set of a union-find structure, which uses union by size
    and path halving.
    """

    def __init__(self) -> None:
        self._parent: dict[int, int] = {}
        self.runs: dict[int, range] = {}
        """Each range of consecutive marked ranks, keyed by the root of its set."""

    def mark(self, rank: int) -> None:
        """Add a rank, and join it to the ranges on either side of it."""
        self._parent[rank], self.runs[rank] = rank, range(rank, rank + 1)
        for neighbour in rank - 1, rank + 1:
            if neighbour in self._parent:
                self._union(self._find(rank), self._find(neighbour))

    def filled(self) -> int:
        """Return the largest k for which all of 1 … k are marked. Rank 1 must be marked."""
        return len(self.runs[self._find(1)])

    def _find(self, rank: int) -> int:
        parent = self._parent
        while parent[rank] != rank:
            parent[rank] = parent[parent[rank]]
            rank = parent[rank]
        return rank

    def _union(self, *roots: int) -> None:
        small, large = sorted(roots, key=lambda root: len(self.runs[root]))
        one, other = self.runs.pop(small), self.runs[large]
        self._parent[small] = large
        self.runs[large] = range(min(one.start, other.start), max(one.stop, other.stop))
