"""What the recorder needs to know about a running call, whatever its language."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from explorer.user_code.debug.index_analysis import FunctionAnalysis
from explorer.user_code.debug.source_analysis import Statements


@dataclass
class Values:
    """The values of a call's variables at one moment."""

    by_name: dict[str, Any]
    shared: set[str]
    """The names of those that other calls can also see, such as globals."""
    in_use: Mapping[str, range] = field(default_factory=dict)
    """For each list that has room to spare, as a C array has, the part that holds data."""


@dataclass(eq=False)
class Frame:
    """One call of a user's function. Each language's tracer says how to `read` it."""

    name: str
    file: str
    first_line: int
    parameters: Sequence[str]
    function: FunctionAnalysis | None
    statements: Statements
    is_anonymous: bool = False
    """Whether the call is part of its caller's line, as a comprehension is."""

    def read(self) -> Values:
        """Return the variables as they are now."""
        raise NotImplementedError
