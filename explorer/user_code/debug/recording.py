"""The data that is recorded from a run of a user's code.

None of it refers to the user's own objects, so it can be sent to another process.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from algorithms.checking.claims import Claim
from algorithms.geometry.arrays import Location
from explorer.errors import RunStopped

MAX_STEPS = 5000
RECORDING_SHARE = 0.5
"""The fraction of the time limit spent recording. After that, the code runs at full speed."""
RETURNED = "returned value"
"""The name under which a call's return value is listed. No real variable can have this name."""

PointSets = set[frozenset[int]]
"""Groups of points, each given by their indices."""

Form = Literal["point", "pair", "list", "pairs", "group", "integers", "other"]
"""The kind of value in a variable. A "group" is any other collection of points, such as a set."""


@dataclass(frozen=True)
class Variable:
    """The value of a variable: its text, and the input points that it stands for."""

    text: str
    form: Form = "other"
    points: tuple[int, ...] = ()
    positions: tuple[Location, ...] = ()
    """The (x, y) positions in the value, used instead of `points` if they are not input points."""
    label: str = ""
    """The label for the variable's point, if not its name. An index j may have `hull[j]`."""
    is_index: bool = False
    hidden: bool = False
    """Whether the variable is drawn only if the user asks."""
    shared: bool = False
    """Whether the variable is shared with other calls, as a global is."""
    first_index: int = 0
    """The index of a list's first point. It is 1 in an array that is counted from 1."""
    wraps_round: bool = False
    """Whether the code goes round the list as round a polygon, as in `hull[(j + 1) % n]`."""

    @property
    def is_collection(self) -> bool:
        return self.form in ("list", "group")


@dataclass(frozen=True)
class Call:
    """One call of a user's function. The player reads these fields by name."""

    number: int
    function: str
    file: str = ""
    parent: int | None = None
    """The number of the call that made this call."""
    from_line: int = 0
    """The line of the parent call at which this call was made."""
    depth: int = 0
    minor: bool = False
    """Whether the function is a small helper, such as a distance, that is normally stepped over."""


@dataclass(frozen=True)
class Loop:
    """A loop: its first and last lines, the lists that it fills, and its own variables."""

    first: int
    last: int
    fills: frozenset[str]
    variables: tuple[str, ...] = ()


@dataclass
class TraceEvent:
    """One recorded event: a call has started, or a line has run. Each event becomes a step."""

    call: Call
    line: int
    text: str
    changed: Mapping[str, Variable | None] = field(default_factory=dict)
    """The variables that changed since this call's previous event. None means removed."""
    used_points: Mapping[str, int] = field(default_factory=dict)
    """The index of each single point that the line uses, keyed by its expression in the source."""
    used_together: PointSets = field(default_factory=set)
    """Each set of points used together by the line, or by its comprehensions and small helpers."""
    reads: frozenset[str] = frozenset()
    """The names and expressions from which the line may have built its new values."""
    writes: frozenset[str] = frozenset()
    """The names and expressions to which the line assigns."""
    loops: tuple[Loop, ...] = ()
    """The loops that the line is in, or starts, with the outermost first."""
    loop_points: tuple[int | None, ...] = ()
    """For each of those loops, the point that its variable is at, or None."""
    is_test: bool = False
    """Whether the line has an `if`."""
    tested: frozenset[str] = frozenset()
    """The names in that `if`, if it only compares numbers such as indices."""
    printed: str = ""
    traceback: tuple[Call, ...] = ()
    """The calls in progress, if this event is the exception that ended the run.

    Some of these calls may be missing from the earlier events.
    """


@dataclass
class Recording:
    """Everything recorded from one run: the events, the answer, and any failure."""

    events: list[TraceEvent] = field(default_factory=list)
    claim: Claim | None = None
    answer_text: str = ""
    """The answer as the code gave it, shortened for display."""
    fault: str | None = None
    """A sentence that says what is wrong with the answer, if anything is."""
    failure: RunStopped | None = None
    """The error that ended the run before it gave an answer, if any."""
    stop_reason: str = ""
    """A sentence that says why recording stopped before the run ended, or ""."""
    printed: str = ""
    """The text that the code printed after the last event."""
    notes: list[str] = field(default_factory=list)
    log: list[str] | None = None
    """The lines of a program's standard error, shown in place of source that is not traced."""


Variables = Mapping[str, Variable]


class Moment(NamedTuple):
    """An event, with the number of its step and its call's variables before and after it."""

    step: int
    event: TraceEvent
    before: Variables
    after: Variables


def replay(events: Iterable[TraceEvent]) -> Iterator[Moment]:
    """Yield each event with its call's variables."""
    calls: dict[int, Variables] = {}
    for step, event in enumerate(events):
        before = calls.get(event.call.number, {})
        after = {name: local for name, local in {**before, **event.changed}.items() if local}
        calls[event.call.number] = after
        yield Moment(step, event, before, after)
