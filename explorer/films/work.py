"""Descriptions of the work that a run has done, and its comparison with brute force."""

from collections.abc import Mapping

from algorithms.geometry.work import BASIC_KINDS, DISTANCE_KINDS, DISTANCES, ESTIMATED, MEANINGS
from algorithms.stepping.runner import Run
from explorer.films.cost import make_cost_chart
from explorer.films.film import Work


def work_text(counts: Mapping[str, int]) -> str:
    """Return counts of operations as text, such as "12 distances, 1 orientation test"."""

    def counted(kind: str) -> str:
        words = f"{counts[kind]:,} {kind.removesuffix('s') if counts[kind] == 1 else kind}"
        return f"≈ {words} (estimated)" if kind in ESTIMATED else words

    return ", ".join(counted(kind) for kind in counts if counts[kind] or kind == DISTANCES)


def compare_work(run: Run, counts: Mapping[str, int]) -> Work:
    """Return the comparison of a run with brute force, given the `counts` at its last step."""
    return {
        "bruteForce": run.plane.pair_count,
        "estimated": [kind for kind in counts if kind in ESTIMATED],
        "firstKinds": list(BASIC_KINDS),
        "distanceKinds": list(DISTANCE_KINDS),
        "meanings": {kind: MEANINGS[kind] for kind in counts if kind in MEANINGS},
        "cost": make_cost_chart(run, int(sum(counts.values()))),
    }
