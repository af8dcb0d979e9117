"""One run that somebody has asked to see, and the page's limits on it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from algorithms.geometry.plane import Plane
from algorithms.problems import PROBLEMS, prepare
from algorithms.stepping.registry import Method
from algorithms.stepping.runner import Run
from explorer.scene import Scene

MAX_POINTS = 10**6
MAX_K = 50_000
MAX_STEPS = 20_000
MAX_SECONDS = 60
ELSEWHERE = "The Python functions take more."


@dataclass(frozen=True)
class Request:
    problem: str
    method: str
    scene: Scene
    options: Mapping[str, Any] = field(default_factory=dict)

    @property
    def algorithm(self) -> Method:
        return PROBLEMS[self.problem].method(self.method)

    def plane(self) -> Plane:
        """The points, whether or not they are enough for a run."""
        return Plane(self.scene.sets(len(PROBLEMS[self.problem].sets)))

    def prepare(self) -> Run:
        problem, method = PROBLEMS[self.problem], self.algorithm
        if len(self.scene) > method.page_limit:
            raise ValueError(
                f"The page gives {method.title} at most {method.page_limit:,} points, and there "
                f"are {len(self.scene):,}. Use fewer, or another algorithm. {ELSEWHERE}"
            )
        run = prepare(self.problem, self.scene.sets(len(problem.sets)), self.method, self.options)
        if run.options.get("k", 0) > MAX_K:
            raise ValueError(f"The page takes k up to {MAX_K:,}. {ELSEWHERE}")
        return run
