"""Something that a reader is asked before a step."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from algorithms.geometry.arrays import Ends
from algorithms.stepping.shapes import Drawn

Choice = int | Ends | str
"""A point, a pair or a few words."""


@dataclass(frozen=True)
class Question:
    text: str
    """{about} stands for that point's name."""
    choices: Sequence[Choice]
    right: Collection[Choice]
    about: int | None = None
    rebuttals: Sequence[str] = ()
    """Why each choice is wrong, or "" if it is right."""
    shapes: Mapping[str, Drawn] = field(default_factory=dict)
    """If there are any, they are drawn in place of the step before."""
    lemma: str = ""
    """The argument that it tests, if it is on a reason. A run asks about each only once."""

    @property
    def on_reason(self) -> bool:
        return bool(self.lemma)
