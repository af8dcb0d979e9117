"""Small named inputs on which geometry code often goes wrong.

To add a preset, add a line to presets.json.
"""

import json
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Preset:
    """A named set of points, with a title and a note to show when the preset is chosen."""

    name: str
    title: str
    note: str
    points: list[list[float]]
    split: int | None = None
    """The index of the first point of the second set, or None if the preset has only one set."""


PRESETS = {
    row["name"]: Preset(**row)
    for row in json.loads(Path(__file__).with_suffix(".json").read_text(encoding="utf-8"))
}
