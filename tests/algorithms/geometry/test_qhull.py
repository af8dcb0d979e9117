"""Without SciPy, the Delaunay diagram has the edges and the counts of work that it has with it."""

import json
import sys
from collections import Counter

import numpy as np
import pytest

from algorithms.distributions import generate
from algorithms.geometry import qhull
from algorithms.geometry.delaunay import delaunay_edges
from algorithms.presets import PRESETS
from tests.inputs import every_awkward_input

PREDICTABLE = {
    **{name: generate(name, 300) for name in ["ellipse", "rectangle", "gauss", "clusters"]},
    "near one circle": generate("circle", 40),
    "near one line": np.arange(20)[:, None] * (0.1, 0.3),
    "a far outlier": np.vstack([generate("gauss", 20), (1e10, 2e10)]),
    "almost a repeat": np.vstack([generate("gauss", 20), (0, 0), (1e-17, 0)]),
}


def diagram(points):
    tally = Counter()
    return delaunay_edges(points, tally).tolist(), tally


def without_scipy(points, guesses):
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(sys.modules, "scipy.spatial", None)
        patch.setattr(qhull, "GUESSES", json.loads(json.dumps(guesses)))
        return diagram(points)


@pytest.mark.parametrize("points", PREDICTABLE.values(), ids=list(PREDICTABLE))
def test_qhull_is_predicted(points):
    assert without_scipy(points, {}) == diagram(points)


@every_awkward_input
def test_a_recording_repeats_qhull(points):
    points = np.unique(points + 0.0, axis=0)
    with qhull.recording() as guesses:
        wanted = diagram(points)
    assert without_scipy(points, guesses) == wanted


def test_only_what_cannot_be_predicted_is_recorded():
    grid = np.array(PRESETS["grid"].points, float)
    with qhull.recording() as guesses:
        diagram(PREDICTABLE["gauss"])
        assert not guesses
        diagram(grid)
    diagram(grid * 3)
    assert len(guesses) == 1


def test_a_wrong_recording_changes_no_edge():
    kite = np.array([(-3, 0), (0, -1), (3, 0), (0, 1)], float)
    edges, tally = without_scipy(kite, {qhull._digest(kite): [0, 1, 2, 0, 2, 3]})
    assert edges == [[0, 1], [0, 3], [1, 2], [1, 3], [2, 3]]
    assert tally.total() > diagram(kite)[1].total()
