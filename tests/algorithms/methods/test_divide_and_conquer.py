"""Tests of the steps and the cost of the closest pair by divide and conquer."""

import math

import numpy as np
import pytest

from algorithms import steps
from algorithms.problems import prepare
from tests.inputs import LAYOUTS

UPRIGHT = {
    "upright line": lambda n: np.arange(n)[:, None] * (0.0, 0.1),
    "two columns": lambda n: np.column_stack([np.arange(n) % 2 * 0.5, np.arange(n) // 2]),
}


def test_the_events_on_a_pair_that_crosses_the_line():
    points = [(0, 0), (4, 1), (5, 2), (9, 0)]
    snapshots = list(steps("closest-pair", points, method="divide-and-conquer"))
    assert " ".join(snapshot.line for snapshot in snapshots) == (
        "sort divide direct direct delta window measure measure window keep window return"
    )
    assert (snapshots[-1].result.i, snapshots[-1].result.j) == (1, 2)


@pytest.mark.parametrize("layout", LAYOUTS | UPRIGHT)
def test_the_work_grows_as_n_log_n(layout):
    for n in 256, 4096:
        run = prepare("closest-pair", [(LAYOUTS | UPRIGHT)[layout](n)], "divide-and-conquer", {})
        run.answer()
        assert run.plane.counts.total() < 7 * n * math.log2(n)
