"""The multiple-choice question that a reader can be asked before a step is shown."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from algorithms.geometry.arrays import Ends
from algorithms.stepping.shapes import Drawn

Choice = int | Ends | str
"""One possible answer: a point's index, a pair of indices, or a short text."""


@dataclass(frozen=True)
class Question:
    """A multiple-choice question on what the next step does, or on why that step is right."""

    text: str
    """The question. "{about}" is replaced by the name of the point `about`."""
    choices: Sequence[Choice]
    right: Collection[Choice]
    """The correct choices. There can be several if there is a tie."""
    about: int | None = None
    """The index of the point that the question is about, if there is one."""
    rebuttals: Sequence[str] = ()
    """For each choice, a sentence on why it is wrong, or "" if it is right."""
    shapes: Mapping[str, Drawn] = field(default_factory=dict)
    """The shapes to draw with the question. If empty, the previous step stays on the stage."""
    lemma: str = ""
    """The name of the argument that the question tests, or "" if it asks for a prediction.

    A run asks about each argument only once.
    """
    notes: Sequence[str] = ()
    """For each choice, the measurement to write beside it, so that nobody has to judge by eye."""

    @property
    def on_reason(self) -> bool:
        """Whether the question asks why a step is right, and not what the step does."""
        return bool(self.lemma)
