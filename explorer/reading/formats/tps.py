"""Landmarks in the TPS format of morphometrics: LM=n, so many rows, and lines such as ID=0."""

import re

from explorer.reading.cells.numbers import parse_number, whole_number
from explorer.reading.sheet import LeftOut, Sheet, as_columns
from explorer.reading.source import Source

TPS = re.compile(r"\s*LM3? ?= ?\d", re.IGNORECASE)


def read_tps(text: str, source: Source) -> Sheet:
    source.limit(text.count("\n"), "lines", per_point=2)
    rows: list[list[str]] = []
    notes: list[str] = []
    lines, left_out = [], []
    promises: list[tuple[int, int, int]] = []
    specimen, key = 0, ""
    for number, line in enumerate(text.split("\n"), 1):
        if "=" in line:
            key, _, value = (part.strip().upper() for part in line.partition("="))
            if key in ("LM", "LM3"):
                specimen += 1
                promises.append((number, whole_number(value) or 0, len(rows)))
            elif key == "SCALE" and parse_number(value) != 1 and not notes:
                notes.append(f"Distances are in pixels: SCALE={value:.20} is not applied.")
        elif (cells := line.split(maxsplit=3)) and key in ("LM", "LM3"):
            rows.append([str(specimen), *cells])
            lines.append(number)
        elif cells:
            left_out.append(LeftOut(number, [str(specimen), *cells], "which are no landmarks"))
    ends = [start for *_, start in promises[1:]] + [len(rows)]
    for (number, count, start), end in zip(promises, ends, strict=True):
        source.check_count(number, count, end - start)
    names = ["specimen", "x", "y", "z"][: 3 + any(len(row) > 3 for row in rows)]
    columns, parts = as_columns(rows, len(names)), 0 if specimen > 1 else None
    return Sheet(source, "TPS", names, columns, lines, notes, left_out, axes=(1, 2), parts=parts)
