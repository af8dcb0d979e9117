"""Landmark points in TPS files, which are used to study the shapes of organisms.

Each specimen has a line LM=n, then n rows of coordinates, and then lines such as ID=0.
"""

import re
from dataclasses import replace

from explorer.reading.cells.numbers import parse_number, whole_number
from explorer.reading.sheet import Sheet, as_columns
from explorer.reading.sheet_data import SkippedRow
from explorer.reading.source import Source

TPS = re.compile(r"\s*LM3? ?= ?\d", re.IGNORECASE)


def read_tps(text: str, source: Source) -> Sheet:
    """Return a sheet of the landmarks, with one part for each specimen. SCALE is not applied."""
    source.check_size(text.count("\n"), "lines", per_point=2)
    rows: list[list[str]] = []
    notes: list[str] = []
    lines, skipped = [], []
    declared: list[tuple[int, int, int]] = []
    specimen, key = 0, ""
    for number, line in enumerate(text.split("\n"), 1):
        if "=" in line:
            key, _, value = (part.strip().upper() for part in line.partition("="))
            if key in ("LM", "LM3"):
                specimen += 1
                declared.append((number, whole_number(value) or 0, len(rows)))
            elif key == "SCALE" and parse_number(value) != 1 and not notes:
                notes.append(f"Distances are in pixels: SCALE={value:.20} is not applied.")
        elif (cells := line.split(maxsplit=3)) and key in ("LM", "LM3"):
            rows.append([str(specimen), *cells])
            lines.append(number)
        elif cells:
            skipped.append(SkippedRow(number, [str(specimen), *cells], "which are no landmarks"))
    ends = [start for *_, start in declared[1:]] + [len(rows)]
    for (number, count, start), end in zip(declared, ends, strict=True):
        source.check_count(number, count, end - start)
    width = 4 if any(len(row) > 3 for row in rows) else 3
    names = ["specimen", "x", "y", "z"][:width]
    sheet = Sheet(source, "TPS", names, as_columns(rows, width), lines, notes, skipped)
    return replace(sheet, axes=(1, 2), part_column=0 if specimen > 1 else None)
