"""The classes that hold a parsed lesson."""

from dataclasses import dataclass

from explorer.lessons.tasks import Task
from explorer.reading.source import Source


@dataclass(frozen=True)
class Stop:
    """One section of a lesson: a heading, some text, a run to show, and perhaps a task."""

    title: str
    query: dict[str, str]
    """The parameters of the stop's link, which describe the run to show."""
    html: str
    task: Task | None
    link_line: int
    """The number of the link's line in the file, for error messages."""
    check_line: int
    """The number of the `Check:` line in the file, or 0 if the stop has no task."""


@dataclass(frozen=True)
class Lesson:
    """A titled sequence of stops, read from one Markdown file."""

    name: str
    """The name that identifies the lesson in an address."""
    title: str
    stops: list[Stop]
    source: Source
