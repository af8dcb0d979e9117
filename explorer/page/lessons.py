"""The lessons in assets/lessons/.

A lesson is a Markdown file: a title, and then one `## ` section for each stop. A stop's first line
is a comment that sets the stage, in the words of an address: `question=1` opens on the question,
`proof=1` on a step's Why?, and `why=3,7` on a pair. It plays the key steps, unless `detail=every`.

The comment may also name `line`, a label of the pseudocode, with `nth` for its second or later
step. That counts the steps that are played; with `proof=1` those that have a proof; and with
`predict=1` those that have a question, which is then asked.
"""

import re
from dataclasses import dataclass
from functools import cache
from urllib.parse import parse_qsl

from markdown_it import MarkdownIt

from explorer.assets import ASSETS, read_asset

_STOP = re.compile(r"^## (.+)\n<!-- (.+) -->\n", re.MULTILINE)


@dataclass(frozen=True)
class Stop:
    title: str
    stage: dict[str, str]
    html: str


@dataclass(frozen=True)
class Lesson:
    title: str
    stops: list[Stop]


@cache
def lessons() -> dict[str, Lesson]:
    """By name, in the order of the numbers that their files start with."""
    files = sorted((ASSETS / "lessons").glob("*.md"))
    return {
        file.stem.partition("-")[2]: _parse(read_asset(f"lessons/{file.name}")) for file in files
    }


def _parse(text: str) -> Lesson:
    title, *parts = _STOP.split(text)
    stops = zip(parts[::3], parts[1::3], parts[2::3], strict=True)
    return Lesson(
        title.strip("#\n "),
        [
            Stop(heading, {"detail": "key", **dict(parse_qsl(stage))}, MarkdownIt().render(body))
            for heading, stage, body in stops
        ],
    )
