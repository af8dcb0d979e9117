"""The request for one run, and the limits that the page puts on a run."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Protocol

from algorithms.checking.claims import Claim, read_claim
from algorithms.geometry.arrays import Floats
from algorithms.geometry.plane import Plane
from algorithms.problems import TOPICS, Problem, prepare_run
from algorithms.stepping.options import Option
from algorithms.stepping.registry import Method
from algorithms.stepping.runner import Run
from algorithms.stepping.shapes import Drawn
from explorer.films.film import Film, Homework
from explorer.scenes.scene import Scene

MAX_UPLOAD = 100 * 10**6
MAX_K = 50_000
MAX_STEPS = 20_000
MAX_SECONDS = 60
TRACED = "your-code"
"""The name of the method that steps through a user's own function or program, line by line."""
DRAW = Option("draw", "How to draw the variables", str, default="")
"""The one option of the method `TRACED`, written as `hull=polygon j=hull[] tmp=hidden`."""
_ADVICE = "The command `farpoint solve` takes more."


@dataclass(frozen=True)
class Outcome:
    """The film of a run, and the answer that the run gave."""

    film: Film
    claim: Claim


class Marker(Protocol):
    """What a film needs from a lesson. `lessons.assignment.Assignment` provides it."""

    @property
    def shows_pairs(self) -> bool:
        """Whether the stop shows the picture of all pairs."""

    @property
    def needs_whole_film(self) -> bool:
        """Whether the stop depends on the whole run, so that an excerpt will not do."""

    def mark(
        self, request: "Request", outcome: Outcome, run: Callable[["Request"], Outcome]
    ) -> Homework: ...


@dataclass(frozen=True)
class Request:
    """All that is needed to make one film. It pickles, so that it can be sent to a job."""

    problem: str
    method: str
    scene: Scene
    options: Mapping[str, Any] = field(default_factory=dict)
    plugin: Path | None = None
    """The user's file that defines the method, if the method is not built in."""
    why: str | None = None
    """The pair that "Why not this pair?" asks about, as the user typed it, such as "3,7"."""
    traced: Method | None = None
    """The method that traces a user's code. A job installs it instead of loading `plugin`."""
    assignment: Marker | None = None
    """The stop of a lesson that the run belongs to."""
    seconds: float = MAX_SECONDS
    """How long the run may take."""

    @property
    def is_heavy(self) -> bool:
        """Whether the run is so large that its job should give way to smaller ones."""
        return max(len(self.scene), 2 * self.options.get("k", 0)) > 4000

    @property
    def topic(self) -> Problem:
        return TOPICS[self.problem]

    @property
    def algorithm(self) -> Method:
        return self.topic.method(self.method)

    @property
    def sets(self) -> list[Floats]:
        return self.scene.sets(len(self.topic.sets))

    @property
    def settings(self) -> dict[str, str]:
        """The problem, the method and the options, as the parameters of an address."""
        options = {name: _as_text(value) for name, value in self.options.items()}
        return {"problem": self.problem, "method": self.method, **options}

    def shown_scene(self) -> Scene:
        """Return the scene with its points in the order, and in the sets, that the run uses."""
        if len(self.topic.sets) > 1:
            return self.scene.divided()
        return replace(self.scene, split=None)

    def claim(self, result: Any, plane: Plane) -> Claim:
        if not self.topic.has_answer:
            raise ValueError(f"{self.algorithm.title} explains an idea, and has no answer to save.")
        return read_claim(result, self.topic.result, plane)

    def plane(self) -> Plane:
        """Return the points as a `Plane`, even if they are too few for a run."""
        return Plane(self.sets)

    def preview(self, plane: Plane) -> Mapping[str, Drawn]:
        """Return the shapes that the method shows when it cannot run on these points."""
        method = self.topic.methods.get(self.method)
        if not method or not method.preview or len(plane) > method.page_limit:
            return {}
        return method.preview(
            plane, **{o.name: self.options.get(o.name, o.default) for o in method.options}
        )

    def prepare(self) -> Run:
        """Return the run, ready to start, or raise ValueError if it is invalid or too large."""
        problem, method = self.topic, self.algorithm
        if len(self.scene) > method.page_limit:
            advice = f", or another algorithm. {_ADVICE}" if problem.has_answer else "."
            raise ValueError(
                f"The page gives {method.title} at most {method.page_limit:,} points, and there "
                f"are {len(self.scene):,}. Use fewer{advice}"
            )
        run = prepare_run(problem, self.sets, self.method, self.options)
        if (pairs := problem.pairs_listed(run.plane, run.options, method)) > MAX_K:
            raise ValueError(
                f"This k needs a list of {pairs:,} pairs, and the page takes {MAX_K:,}. {_ADVICE}"
            )
        return run


def _as_text(value: Any) -> str:
    if value is None:
        return "auto"
    return str(value).lower() if isinstance(value, bool) else str(value).removesuffix(".0")
