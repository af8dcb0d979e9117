"""Tables, counts and answers as the words that the side panels show."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from algorithms.geometry.plane import DISTANCES, Plane
from algorithms.results import Bipartition, Pair, Pairs
from algorithms.stepping.narration import describe, format_number
from algorithms.stepping.shapes import Table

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
        "distances": counted(DISTANCES),
        "bruteForce": f"brute force: {pairs:,}",
        "share": round(min(1, counts[DISTANCES] / max(pairs, 1)), 4),
        "others": ", ".join(counted(name) for name in counts if name != DISTANCES and counts[name]),
    }


def answer_text(result: Any, plane: Plane) -> dict[str, str]:
    def number(value: float) -> str:
        return format_number(value, _ANSWER_DIGITS)

    match result:
        case Pair(i, j, distance):
            j += plane.split or 0
            return {
                "value": number(distance),
                "detail": f"between points {plane.name(i)} and {plane.name(j)}",
            }
        case Pairs(distance=distances) if len(distances) == 1:
            return answer_text(Pair(int(result.i[0]), int(result.j[0]), distances[0]), plane)
        case Pairs(distance=distances):
            return {
                "value": f"{number(distances[0])} … {number(distances[-1])}",
                "detail": f"the first and the last of {len(distances):,} pairs",
            }
        case Bipartition(first, second, total):
            detail = f"the sum for parts of {len(first):,} and {len(second):,} points"
            return {"value": number(total), "detail": detail}
        case np.ndarray():
            rises = int((result[1:] > result[:-1]).sum())
            return {
                "value": f"0 … {number(result[-1])}",
                "detail": f"{len(result):,} diameters, of which {rises:,} set a record",
            }
    return {"value": f"{result!s:.60}", "detail": ""}
