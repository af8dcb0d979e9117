"""JSON and JSON Lines, including farpoint's own scene files."""

import json
from typing import Any

from explorer.reading.formats.nested_data import read_nested
from explorer.reading.formats.outlines import read_labelme
from explorer.reading.sheet import Sheet
from explorer.reading.source import CELLS_PER_POINT, Source
from explorer.scenes.scene_file import is_scene, read_scene


def read_json(text: str, source: Source) -> Sheet | None:
    """Parse JSON or JSON Lines into a sheet. Return None if the text is not valid as either."""
    # Check before parsing, because each parsed value takes about 60 bytes of memory.
    source.check_size(sum(map(text.count, ",[{")), "values", per_point=CELLS_PER_POINT // 2)
    try:
        document, format = _parse(text.replace("\x1e", ""))  # the record mark of JSON sequences
    except json.JSONDecodeError:
        return None
    except ValueError:
        raise ValueError(f"{source} holds a number with far too many digits.") from None
    if not is_scene(document):
        return read_labelme(document, source) or read_nested(document, source, format)
    scene, settings = read_scene(document, source.name)
    sheet = Sheet(source, "Scene file", ["x", "y"], [*scene.points.T], range(len(scene)), "point")
    sheet.axes, sheet.split, sheet.settings = (0, 1), scene.split, settings
    if scene.labels:
        sheet.add_column("label", scene.labels)
    return sheet


def _parse(text: str) -> tuple[Any, str]:
    try:
        return json.loads(text), "JSON"
    except json.JSONDecodeError as error:
        if error.msg != "Extra data":
            raise
    return [json.loads(line) for line in text.split("\n") if line.strip()], "JSON Lines"
