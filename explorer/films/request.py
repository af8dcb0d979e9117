"""One run that somebody has asked to see, and the page's limits on it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Protocol

from algorithms.checking.claims import Claim, read_claim
from algorithms.geometry.arrays import Floats
from algorithms.geometry.plane import Plane
from algorithms.problems import PROBLEMS, prepare
from algorithms.stepping.registry import Method
from algorithms.stepping.runner import Run
from algorithms.stepping.shapes import Drawn
from explorer.films.film import Film, Homework
from explorer.scenes.scene import Scene

MAX_UPLOAD = 100 * 10**6
MAX_K = 50_000
MAX_STEPS = 20_000
MAX_SECONDS = 60
ELSEWHERE = "The command `farpoint solve` takes more."


@dataclass(frozen=True)
class Outcome:
    """The film of a run, and the answer that the run gave."""

    film: Film
    claim: Claim


class Marker(Protocol):
    """What a film needs from a lesson. `lessons.assignment.Assignment` provides it."""

    def mark(
        self, request: "Request", outcome: Outcome, run: Callable[["Request"], Outcome]
    ) -> Homework: ...


@dataclass(frozen=True)
class Request:
    problem: str
    method: str
    scene: Scene
    options: Mapping[str, Any] = field(default_factory=dict)
    plugin: Path | None = None
    """The file to load before the method can be found."""
    why: str | None = None
    """A pair to explain, as somebody wrote it: "3,7"."""
    traced: Method | None = None
    """A user's function or program, for a job to install in place of loading `plugin`."""
    assignment: Marker | None = None
    """The stop of a lesson that the run belongs to."""

    @property
    def is_heavy(self) -> bool:
        return max(len(self.scene), 2 * self.options.get("k", 0)) > 4000

    @property
    def algorithm(self) -> Method:
        return PROBLEMS[self.problem].method(self.method)

    @property
    def sets(self) -> list[Floats]:
        return self.scene.sets(len(PROBLEMS[self.problem].sets))

    @property
    def settings(self) -> dict[str, str]:
        """All but the points, as the parameters of an address."""
        options = {name: _as_text(value) for name, value in self.options.items()}
        return {"problem": self.problem, "method": self.method, **options}

    def shown_scene(self) -> Scene:
        """In the order, and in the sets, that the run has its points in."""
        if len(PROBLEMS[self.problem].sets) > 1:
            return self.scene.divided()
        return replace(self.scene, split=None)

    def claim(self, result: Any, plane: Plane) -> Claim:
        return read_claim(result, PROBLEMS[self.problem].result, plane)

    def plane(self) -> Plane:
        """The points, whether or not they are enough for a run."""
        return Plane(self.sets)

    def preview(self, plane: Plane) -> Mapping[str, Drawn]:
        """What the algorithm draws on points that it cannot run on."""
        method = PROBLEMS[self.problem].methods.get(self.method)
        if not method or not method.preview or len(plane) > method.page_limit:
            return {}
        return method.preview(
            plane, **{o.name: self.options.get(o.name, o.default) for o in method.options}
        )

    def prepare(self) -> Run:
        problem, method = PROBLEMS[self.problem], self.algorithm
        if len(self.scene) > method.page_limit:
            raise ValueError(
                f"The page gives {method.title} at most {method.page_limit:,} points, and there "
                f"are {len(self.scene):,}. Use fewer, or another algorithm. {ELSEWHERE}"
            )
        run = prepare(self.problem, self.sets, self.method, self.options)
        if (pairs := problem.pairs_listed(run.plane, run.options, method)) > MAX_K:
            raise ValueError(
                f"This k needs a list of {pairs:,} pairs, and the page takes {MAX_K:,}. {ELSEWHERE}"
            )
        return run


def _as_text(value: Any) -> str:
    if value is None:
        return "auto"
    return str(value).lower() if isinstance(value, bool) else str(value).removesuffix(".0")
