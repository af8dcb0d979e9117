"""A lesson, as read from its file."""

from dataclasses import dataclass

from explorer.lessons.tasks import Task
from explorer.reading.source import Source


@dataclass(frozen=True)
class Stop:
    title: str
    stage: dict[str, str]
    """The parameters of its link."""
    html: str
    task: Task | None
    link_line: int
    check_line: int


@dataclass(frozen=True)
class Lesson:
    name: str
    """In an address."""
    title: str
    stops: list[Stop]
    source: Source
