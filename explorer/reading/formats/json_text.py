"""JSON and JSON Lines, including farpoint's own scene files."""

import json
from dataclasses import replace
from typing import Any

from explorer.reading.formats.nested_data import read_nested
from explorer.reading.sheet import Sheet
from explorer.reading.source import CELLS_PER_POINT, MAX_DEPTH, Source
from explorer.scenes.scene_file import is_scene, read_scene


def read_json(text: str, source: Source) -> Sheet | None:
    """Parse JSON or JSON Lines into a sheet. Return None if the text is not valid as either."""
    # Check before parsing, because each parsed value takes about 60 bytes of memory.
    values = text.count(",") + text.count("[") + text.count("{")
    source.check_size(values, "values", per_point=CELLS_PER_POINT // 2)
    try:
        document, format = _parse(text.replace("\x1e", ""))  # the record mark of JSON sequences
    except json.JSONDecodeError:
        return None
    except RecursionError:
        source.check_depth(MAX_DEPTH + 1)
    except ValueError:
        raise ValueError(f"{source} holds a number with far too many digits.") from None
    if is_scene(document):
        return _scene_sheet(document, source)
    return read_nested(document, source, format)


def _parse(text: str) -> tuple[Any, str]:
    """Return the parsed document and the name of its format: "JSON" or "JSON Lines"."""
    try:
        return json.loads(text), "JSON"
    except json.JSONDecodeError as error:
        if error.msg != "Extra data":
            raise
    return [json.loads(line) for line in text.split("\n") if line.strip()], "JSON Lines"


def _scene_sheet(document: dict[str, Any], source: Source) -> Sheet:
    scene, settings = read_scene(document, source.name)
    columns = [*scene.points.T, scene.labels] if scene.labels else list(scene.points.T)
    names = ["x", "y", "label"][: len(columns)]
    sheet = Sheet(source, "Scene file", names, columns, range(len(scene)), unit="point")
    return replace(sheet, split=scene.split, settings=settings)
