"""Small named inputs on which geometry code often goes wrong. A new one is a line of JSON."""

import json
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Preset:
    name: str
    title: str
    note: str
    points: list[list[float]]
    split: int | None = None
    """Where the second set starts, in a preset that is made for two."""


PRESETS = {
    row["name"]: Preset(**row)
    for row in json.loads(Path(__file__).with_suffix(".json").read_text(encoding="utf-8"))
}
