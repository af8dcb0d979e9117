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


def lessons() -> dict[str, Lesson]:
    """Return all lessons by name, with the lecturer's before the built-in ones."""
    return LESSONS_FROM_FILES | built_in_lessons()


@cache
def built_in_lessons() -> dict[str, Lesson]:
    """Return the built-in lessons by name, ordered by the number that starts each file's name."""
    files = {file.stem.partition("-")[2]: file for file in sorted(ASSETS.glob("lessons/*.md"))}
    return {name: read_lesson(file, name) for name, file in files.items()}


def unused_name(path: Path) -> str:
    """Return a lesson name for this file that no other lesson has, so that links stay valid."""
    name = "-".join(path.stem.lower().split())
    while name in lessons():
        name = f"my-{name}"
    return name
