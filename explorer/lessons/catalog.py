"""The available lessons: the built-in ones in assets/lessons/, and a lecturer's own files.

Both have the same format, which docs/teaching.md describes.
"""

from functools import cache
from pathlib import Path

from explorer.assets import ASSETS
from explorer.lessons.lesson import Lesson
from explorer.lessons.parser import read_lesson

LESSONS_FROM_FILES: dict[str, Lesson] = {}
"""The lessons from the files named on the command line, by their names in an address."""

_RESERVED_NAMES = (
    *("calipers", "toussaint-mcalear", "dickerson-shugart", "skala-majdisova"),
    *("divide-and-conquer", "katoh-iwano", "alsuwaiyel", "hershberger"),
)
"""The names that a lecturer's file never takes.

Do not add to them. A lecturer may have given out links with any other name, so their lesson takes
the place of a newer built-in one.
"""


def lessons() -> dict[str, Lesson]:
    """Return all lessons by name, with the lecturer's before the built-in ones."""
    ours = built_in_lessons().items()
    return LESSONS_FROM_FILES | {name: it for name, it in ours if name not in LESSONS_FROM_FILES}


@cache
def built_in_lessons() -> dict[str, Lesson]:
    """Return the built-in lessons by name, ordered by the number that starts each file's name."""
    files = {file.stem.partition("-")[2]: file for file in sorted(ASSETS.glob("lessons/*.md"))}
    return {name: read_lesson(file, name) for name, file in files.items()}


def default_lesson() -> Lesson:
    """Return the lesson that is meant by an address which names a stop, but no lesson."""
    return lessons()[next(iter(LESSONS_FROM_FILES), "calipers")]


def lesson_after(name: str) -> Lesson | None:
    """Return the next lesson in teaching order, or None if there is none."""
    names = list(lessons())
    return lessons()[names[names.index(name) + 1]] if name in names[:-1] else None


def unused_name(path: Path) -> str:
    """Return the name in an address for this file's lesson, such that older links stay valid."""
    name = "-".join(path.stem.lower().split())
    while name in _RESERVED_NAMES or name in LESSONS_FROM_FILES:
        name = f"my-{name}"
    return name
