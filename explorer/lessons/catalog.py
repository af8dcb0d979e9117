"""The lessons on offer: ours in assets/lessons/, and those in a lecturer's files.

docs/teaching.md describes the form of a file, which is the same for both.
"""

from functools import cache
from pathlib import Path

from explorer.assets import ASSETS
from explorer.lessons.lesson import Lesson
from explorer.lessons.parser import read_lesson

LECTURERS_LESSONS: dict[str, Lesson] = {}
"""The lessons from the files named on the command line, by their names in an address."""


def lessons() -> dict[str, Lesson]:
    """By name. A lecturer's come first."""
    return LECTURERS_LESSONS | our_lessons()


@cache
def our_lessons() -> dict[str, Lesson]:
    """In the order of the numbers that their files start with."""
    files = {file.stem.partition("-")[2]: file for file in sorted(ASSETS.glob("lessons/*.md"))}
    return {name: read_lesson(file, name) for name, file in files.items()}


def free_name(path: Path) -> str:
    """A file never takes over the addresses of another lesson."""
    name = "-".join(path.stem.lower().split())
    while name in lessons():
        name = f"my-{name}"
    return name
