"""Outlines and landmarks that were marked on pictures: TPS, .pts, labelme and Cellpose."""

import re
from collections.abc import Iterator
from itertools import islice
from numbers import Real
from typing import Any

from algorithms.point_conversion import geo_positions
from explorer.reading.cells.numbers import NUMBER, parse_number, whole_number
from explorer.reading.formats.meshes import read_counted, split_words
from explorer.reading.sheet import Row, Sheet, SkippedRow
from explorer.reading.source import Source

TPS = re.compile(r"\s*LM3? ?= ?\d", re.IGNORECASE)
PTS = re.compile(r"\s*+version:.*\n\s*+n_points: *+(\d{1,18})\s*+\{\s*\n")
_FLAT_OUTLINE = re.compile(rf"({NUMBER}, ?{NUMBER})(, ?{NUMBER}, ?{NUMBER})*+ *")
_TPS_CODES = -1, -999, 9999, -9999
_Block = tuple[int, str, str, list[Row]]  # the line, key and value of LM=7, and the rows below it


def read_pts(text: str, source: Source) -> Sheet:
    source.check_size(text.count("\n"), "lines", per_point=2, spare=9)
    head = PTS.match(text)
    line, count = (text.count("\n", 0, head.start(1)) + 1, int(head[1])) if head else (0, 0)
    rows = [row for row in split_words(text) if row[0] > line and row[1] not in (["{"], ["}"])]
    source.check_count(line, count, len(rows))
    return read_counted(rows, line, count, source, "Landmarks (.pts)")


def read_tps(text: str, source: Source) -> Sheet:
    """Return a sheet with a part for each specimen. Outlines beside landmarks are another part."""
    source.check_size(text.count("\n"), "lines", per_point=2)
    rows, skipped, scales = list[Row](), list[SkippedRow](), list[str]()
    for number, blocks in enumerate(_tps_specimens(text), 1):
        fields = {"ID": "", "IMAGE": "", "SCALE": "1"} | {key: value for _, key, value, _ in blocks}
        scales += [fields["SCALE"]] if parse_number(fields["SCALE"]) != 1 else []
        outlines = 0
        for line, key, value, points in blocks:
            if key not in ("LM", "LM3", "POINTS"):
                skipped += [SkippedRow(*row, "which are no landmarks") for row in points]
                continue
            source.check_count(line, whole_number(value) or 0, len(points))
            outlines += key == "POINTS"
            part = f"{number}-outlines" if outlines and blocks[0][-1] else str(number)
            names = [f"{number}-{outlines or 'landmarks'}", fields["ID"], fields["IMAGE"]]
            rows += [(n, [part, *[*cells, "", ""][:3], *names]) for n, cells in points]
    names = ["specimen", "x", "y", "z", "outline", "id", "image"]
    sheet = Sheet.of_rows(source, "TPS", names, rows, skipped=skipped, axes=(1, 2))
    sheet.notes += [f"Distances are in pixels: SCALE={s:.20} is not applied." for s in scales[:1]]
    return _finish_tps(sheet)


def _tps_specimens(text: str) -> Iterator[list[_Block]]:
    blocks: list[_Block] = []
    for number, line in enumerate(text.split("\n"), 1):
        key, equals, value = (part.strip() for part in line.partition("="))
        if equals and key.upper() in ("LM", "LM3") and blocks:
            yield blocks
            blocks = []
        if equals:
            blocks.append((number, key.upper(), value, []))
        elif key and blocks:
            blocks[-1][-1].append((number, key.split(maxsplit=3)))
    yield blocks


def _finish_tps(sheet: Sheet) -> Sheet:
    points = zip(map(parse_number, sheet.texts(1)), map(parse_number, sheet.texts(2)), strict=True)
    missing = [row for row, (x, y) in enumerate(points) if x == y and x in _TPS_CODES]
    sheet.skip_rows(missing, "where the code for a missing landmark stands")
    sheet.part_column = 0 if len(set(sheet.texts(0))) > 1 else None
    sheet.object_column = None if all(n.endswith("landmarks") for n in sheet.texts(4)) else 4
    return sheet


def is_cellpose(text: str, source: Source) -> bool:
    """Return whether each line lists x,y,x,y…, and the lines are unlike the rows of a table.

    They are if their lengths differ, the first goes from pixel to pixel, or --each is given.
    """
    lines = [line[0] for line in islice(re.finditer(r"\S.*", text), 50)]
    if source.has_axes or not all(len(s) < 10**6 and _FLAT_OUTLINE.fullmatch(s) for s in lines):
        return False
    first = list(map(float, lines[0].split(",")))
    steps = {abs(a - b) for a, b in zip(first, first[2:], strict=False)}
    lengths = {line.count(",") + 1 for line in lines} - {2}
    is_asked = source.each in ("", "outline") and not source.on_page and len(first) >= 6
    return len(lengths) > 1 or (len(first) >= 12 and steps == {0, 1}) or is_asked


def read_cellpose(text: str, source: Source) -> Sheet:
    source.check_size(text.count(",") // 2, "points")
    rows: list[Row] = []
    for number, line in enumerate(text.split("\n"), 1):
        if len(cells := line.split(",") if line.strip() else []) % 2:
            raise source.fault(number, "this outline has an x with no y.")
        rows += [(number, [*cells[i : i + 2], str(number)]) for i in range(0, len(cells), 2)]
    names = ["x", "y", "outline"]
    return Sheet.of_rows(source, "Cellpose outlines", names, rows, axes=(0, 1), object_column=2)


def read_labelme(document: Any, source: Source) -> Sheet | None:
    """Return a sheet of the vertices of labelme's shapes, or None if this is other JSON."""
    shapes = document.get("shapes") or None if isinstance(document, dict) else None
    if not (isinstance(shapes, list) and all(type(s) is dict and "points" in s for s in shapes)):
        return None
    rows, notes = [], {}
    for number, shape in enumerate(shapes, 1):
        points = list(geo_positions(shape["points"]))
        match shape.get("shape_type"), points:
            case "circle", [[Real() as x, Real() as y], [Real() as u, Real() as v]]:
                points[0] = 2 * x - u, 2 * y - v  # the file has the centre and a point on the rim
                notes["circle"] = "Read each circle as the two ends of one diameter."
            case "rectangle" | "mask" as kind, _:
                notes[kind] = f"Read each {kind} as the corners that the file gives for its box."
        label = str(shape.get("label") or "")
        rows += [(number, [*map(str, [*point, ""][:2]), label, str(number)]) for point in points]
    sheet = Sheet.of_rows(source, "labelme", ["x", "y", "label", "outline"], rows, unit="shape")
    sheet.notes, sheet.axes, sheet.object_column = list(notes.values()), (0, 1), 3
    return sheet
