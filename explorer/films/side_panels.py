"""Tables, counts and answers as the words that the side panels show."""

import math
from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from algorithms.checking.claims import Claim
from algorithms.geometry.plane import DISTANCES, Plane
from algorithms.stepping.narration import describe, format_number
from algorithms.stepping.shapes import Table
from explorer.scenes.scene import Scene

_ANSWER_DIGITS = 7


def table_text(table: Table, plane: Plane) -> dict[str, Any]:
    rows = list(table.rows)
    bars = []
    if table.bars and rows:
        longest = max(row[-1] for row in rows)
        bars = [round(row[-1] / longest, 3) if 0 < longest < math.inf else 0 for row in rows]
    return {
        "title": table.title,
        "columns": table.columns,
        "rows": [[describe(cell, plane, pad=True) for cell in row] for row in rows],
        "bars": bars,
        "mark": table.mark,
        "role": table.role,
        "hidden": (table.length or 0) - len(rows),
    }


def work_text(counts: Mapping[str, int], plane: Plane) -> dict[str, Any]:
    def counted(name: str) -> str:
        return f"{counts[name]:,} {name.removesuffix('s') if counts[name] == 1 else name}"

    pairs = plane.pair_count
    return {
        "counts": dict(counts),
        "distances": counted(DISTANCES),
        "bruteForce": f"brute force: {pairs:,}",
        "share": round(min(1, counts[DISTANCES] / max(pairs, 1)), 4),
        "others": ", ".join(counted(name) for name in counts if name != DISTANCES and counts[name]),
    }


def answer_text(claim: Claim, plane: Plane, scene: Scene) -> dict[str, str]:
    def name(point: int) -> str:
        return plane.name(point) + (f" ({label})" if (label := scene.label(point)) else "")

    distances = claim.distances or [plane.length(*pair) for pair in claim.pairs]
    ends = distances[:1] + distances[1:][-1:]
    value = " … ".join(format_number(distance, _ANSWER_DIGITS) for distance in ends)
    if claim.parts:
        detail = "the sum for parts of size {:,} and {:,}".format(*map(len, claim.parts))
    elif len(claim.pairs) == 1:
        detail = "between points {} and {}".format(*map(name, claim.pairs[0]))
    elif claim.pairs:
        detail = f"the first and the last of {len(distances):,} pairs"
    elif len(distances) > 1:
        rises = sum(after > before for before, after in pairwise(distances))
        detail = f"{len(distances):,} distances, of which {rises:,} set a record"
    else:
        detail = ""
    return {"value": value or "A split", "detail": detail}
