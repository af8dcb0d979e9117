"""Tracing a user's code in a test, and reading its steps."""

from itertools import groupby
from pathlib import Path

import numpy as np

from algorithms.geometry.plane import Plane
from algorithms.problems import PROBLEMS
from algorithms.stepping.runner import Run
from algorithms.stepping.shapes import Point, Segment
from explorer.errors import RunStopped
from explorer.scenes.scene import Scene
from explorer.user_code.calling.answer_format import AnswerFormat
from explorer.user_code.calling.input_format import InputFormat
from explorer.user_code.cases import CheckSettings
from explorer.user_code.check.code_under_test import CodeUnderTest, Signature
from explorer.user_code.debug.traced_method import traced_method
from explorer.user_code.find_function import Target

SEVEN = [(0, 0), (9, 1), (4, 7), (2, 3), (7, 5), (5, 5), (1, 8)]  # 1–6 is longest, and 4–5 shortest


class Traced:
    """A run's snapshots, as far as it gets. The way to call the code is given, to save time."""

    def __init__(self, code, takes, returns, points=SEVEN, problem="diameter", seconds=120, **more):
        tested = CodeUnderTest(PROBLEMS[problem], [])
        tested.signature = Signature(InputFormat.parse(takes), AnswerFormat.parse(returns))
        tested.command = None if isinstance(code, str) else code
        tested.target = None if tested.command else Target.parse(code)
        method = traced_method(tested, CheckSettings(tested.problem), seconds)
        sets = Scene(np.array(points, float), more.pop("split", None)).sets(
            len(tested.problem.sets)
        )
        self.steps, self.failure = [], None
        try:
            for step in Run(method, Plane(sets), more).snapshots():
                self.steps.append(step)
        except RunStopped as failure:
            self.failure = failure
        self.run = self.steps[0].detail["run"]
        self.texts = [step.text for step in self.steps]

    def drawn(self, name):
        """Each value that a variable has on the stage, as indices of points."""
        shapes = (step.variables[name] for step in self.steps if name in step.changed)
        return [v for v, _ in groupby(ends(s) for s in shapes if not isinstance(s, str))]

    @property
    def suggested_line(self):
        """The line that the page opens on after a crash, or else offers to go to."""
        step = -1 if self.failure else self.run["lastSeen"]
        return step and self.steps[step].source[1]

    def clues(self, kind):
        return [self.steps[clue["step"]] for clue in self.run["clues"] if clue["kind"] == kind]


def ends(shape):
    if isinstance(shape, Segment):
        return [shape.start, shape.end]
    return shape.vertex if isinstance(shape, Point) else list(shape.vertices)


def source_of(step):
    file, line = step.source
    return Path(file).read_text().splitlines()[line - 1].strip()
