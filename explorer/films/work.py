"""Descriptions of the work that a run has done, and its comparison with brute force."""

from collections.abc import Mapping

from algorithms.geometry.work import BASIC_KINDS, DISTANCES, ESTIMATED
from algorithms.stepping.runner import Run
from explorer.films.film import Work


def work_text(counts: Mapping[str, int]) -> str:
    """Return counts of operations as text, such as "12 distances, 1 orientation test"."""

    def counted(kind: str) -> str:
        words = f"{counts[kind]:,} {kind.removesuffix('s') if counts[kind] == 1 else kind}"
        return f"≈ {words} (estimated)" if kind in ESTIMATED else words

    return ", ".join(counted(kind) for kind in counts if counts[kind] or kind == DISTANCES)


def compare_work(run: Run, counts: Mapping[str, int]) -> Work:
    """Return the comparison of a run with brute force, given the `counts` at its last step."""
    wins_from = run.method.wins_from
    wins_from = wins_from if wins_from and wins_from > len(run.plane) else None
    return {
        "bruteForce": run.plane.pair_count,
        "estimated": [kind for kind in counts if kind in ESTIMATED],
        "firstKinds": list(BASIC_KINDS),
        "winsFrom": wins_from,
        "verdict": _verdict(counts, run.plane.pair_count, wins_from),
    }


def _verdict(counts: Mapping[str, int], pairs: int, wins_from: int | None) -> str:
    """Return the sentence that compares the total of `counts` with measuring all `pairs` pairs."""
    total = sum(counts.values())
    if not total or not pairs:
        return ""
    if total < pairs:
        share = f"{min(total / pairs, 0.99):.0%}" if total >= pairs / 100 else "under 1%"
        return f"That is {share} of the work of brute force."
    if counts[DISTANCES] >= pairs and not wins_from:
        return "It saves nothing on measuring every pair."
    verdict = f"That is {'more work than' if total > pairs else 'as much work as'} brute force."
    if wins_from:
        verdict += f" It wins from about {wins_from:,} points."
    return verdict
