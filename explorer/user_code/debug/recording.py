"""What a recorder saw. Nothing here refers to the user's objects, so it can leave their process."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal

from algorithms.checking.claims import Claim
from algorithms.geometry.arrays import Location
from explorer.errors import Stopped

MOST_STEPS = 5000
RETURNED = "returned value"
"""No local can have this name."""

Form = Literal["point", "pair", "list", "pairs", "group", "integers", "other"]


@dataclass(frozen=True)
class Local:
    """A variable in words, and the points that it stands for."""

    text: str
    form: Form = "other"
    points: tuple[int, ...] = ()
    places: tuple[Location, ...] = ()
    """Instead of `points`, for what has an x and a y but is not of the input."""
    label: str = ""
    """What to write beside its point, if not its name: `hull[j]` for an index j."""
    is_index: bool = False
    quiet: bool = False
    """Whether it is drawn only on request."""
    borrowed: bool = False
    """Whether it belongs to more than this call, as a global does."""

    @property
    def is_collection(self) -> bool:
        return self.form in ("list", "group")


@dataclass(frozen=True)
class Call:
    number: int
    function: str
    file: str = ""
    parent: int | None = None
    from_line: int = 0
    """Where its parent waits."""
    depth: int = 0
    minor: bool = False
    """A small helper, such as a distance, which is stepped over unless the user steps in."""


@dataclass(frozen=True)
class Loop:
    """The innermost loop round a test, and the lists that it adds to."""

    first: int
    last: int
    fills: frozenset[str]


@dataclass
class Moment:
    """A call has begun, or a line has run."""

    call: Call
    line: int
    text: str
    changed: Mapping[str, Local | None] = field(default_factory=dict)
    """Since the last moment of this call."""
    in_hand: Mapping[str, int] = field(default_factory=dict)
    """The points that the line names, each under the words that name it."""
    handled: set[frozenset[int]] = field(default_factory=set)
    """The points named together by the line, or by its comprehensions and small helpers."""
    reads: frozenset[str] = frozenset()
    loop: Loop | None = None
    printed: str = ""
    traceback: tuple[Call, ...] = ()
    """At the raise that ends a run, the calls in progress. The recording may have missed them."""


@dataclass
class Recording:
    moments: list[Moment] = field(default_factory=list)
    claim: Claim | None = None
    given: str = ""
    """The answer as the code gave it."""
    fault: str | None = None
    """What is wrong with the answer."""
    failure: Stopped | None = None
    """Why there is no answer."""
    cut_short: str = ""
    """Why the moments end before the run did."""
    printed: str = ""
    """After the last moment."""
    notes: list[str] = field(default_factory=list)
    log: list[str] | None = None
    """A program's lines, which stand in for its source."""


def assignments(variables: Mapping[str, Local]) -> str:
    """For a sentence: `n = 4; hull = points 0, 3`."""
    return "; ".join(
        f"{name} = {local.text[:80]}{'…' * (len(local.text) > 80)}"
        for name, local in list(variables.items())[:4]
    )


Variables = Mapping[str, Local]


def replay(moments: Iterable[Moment]) -> Iterator[tuple[Moment, Variables, Variables]]:
    """Each moment, with its call's variables before it and after it."""
    calls: dict[int, Variables] = {}
    for moment in moments:
        before = calls.get(moment.call.number, {})
        now = {name: local for name, local in {**before, **moment.changed}.items() if local}
        calls[moment.call.number] = now
        yield moment, before, now
