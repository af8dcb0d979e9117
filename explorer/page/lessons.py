"""The lessons in assets/lessons/.

A lesson is a Markdown file: a title, and then one `## ` section for each stop. A stop's first line
is a comment that sets the stage, in the words of an address. It may also name `line`, a label of
the pseudocode, with `nth` for its second or later step, and `predict=1` to count only the
steps that have a question, and to ask it.
"""

import re
from dataclasses import dataclass
from functools import cache
from urllib.parse import parse_qsl

from markdown_it import MarkdownIt

from explorer.assets import ASSETS, read_asset

_STOP = re.compile(r"^## (.+)\n<!-- (.+) -->\n", re.MULTILINE)
_PICTURE = re.compile(r'<img src="([\w-]+\.svg)" alt="([^"]*)" />')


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
        [Stop(heading, dict(parse_qsl(stage)), _render(body)) for heading, stage, body in stops],
    )


def _render(markdown: str) -> str:
    """Pictures go inline, where they can take the theme's colours."""

    def inline(image: re.Match[str]) -> str:
        picture = read_asset(f"lessons/{image[1]}")
        return picture.replace("<svg ", f'<svg role="img" aria-label="{image[2]}" ', 1)

    return _PICTURE.sub(inline, MarkdownIt().render(markdown))
