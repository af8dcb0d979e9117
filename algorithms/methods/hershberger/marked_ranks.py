"""Marked ranks, as unbroken runs."""


class MarkedRanks:
    """Union-find, by size and with path halving, keeps each unbroken run as a set."""

    def __init__(self) -> None:
        self._parent: dict[int, int] = {}
        self.runs: dict[int, range] = {}
        """Under each set's root."""

    def mark(self, rank: int) -> None:
        self._parent[rank], self.runs[rank] = rank, range(rank, rank + 1)
        for neighbour in rank - 1, rank + 1:
            if neighbour in self._parent:
                self._union(self._find(rank), self._find(neighbour))

    def filled(self) -> int:
        """The length of the run that starts at rank 1."""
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
