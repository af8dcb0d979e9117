"""The classes that hold a parsed lesson."""

from dataclasses import dataclass

from explorer.lessons.tasks import Task
from explorer.reading.source import Source


@dataclass(frozen=True)
class Exercise:
    """A function for the reader to finish, on the static site's page "Your code"."""

    starter: str
    flags: str
    """The flags of the check, as for `farpoint check`."""
    html: str
    """The stop's text, without the starter."""


@dataclass(frozen=True)
class Stop:
    """One section of a lesson: a heading, some text, a run to show, and perhaps a task."""

    number: int
    """The number by which links name the stop. It lasts when the stops are put in another order."""
    title: str
    query: dict[str, str]
    """The parameters of the stop's link that describe the run, and the step to open it on."""
    html: str
    parts: tuple[str, ...]
    """The panels and controls that the stop shows, by their names in `parts.PARTS`."""
    play: str | None
    """How far the stop plays: a number of steps, or a line's label. None allows the whole run."""
    is_cover: bool
    """Whether the gallery takes the lesson's picture from this stop."""
    replaced_by: int | None
    """The number of the stop that has taken this one's place. Only old links then lead here."""
    task: Task | None
    exercise: Exercise | None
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
    subtitle: str
    stops: dict[int, Stop]
    """Every stop by its number, in the order of the file."""
    source: Source

    @property
    def path(self) -> list[Stop]:
        """The stops that a reader goes through, which are those that have not been replaced."""
        return [stop for stop in self.stops.values() if stop.replaced_by is None]
