"""Awkward inputs. A new hard one is a line in `algorithms/presets.json` or in `EXTREME`."""

import math
import os
import shutil
from pathlib import Path

import numpy as np
import pytest
from hypothesis import strategies as st

from algorithms.distributions import generate
from algorithms.presets import PRESETS
from algorithms.problems import PROBLEMS

ROOT = Path(__file__).parents[1]
METHODS = [method for problem in PROBLEMS.values() for method in problem.methods.values()]
HOSTILE_LABELS = ["<img src=x onerror=alert(1)>", "=1+1", "</script>$\\frac$ {x}"]

BIG, NEXT = 1.7e308, math.nextafter(1, 2)
EXTREME = {
    "differences-overflow": [(-BIG, -BIG), (BIG, BIG), (BIG, -BIG), (0, 1), (-BIG, 1e308)],
    "subnormal": [(0, 0), (5e-324, 0), (0, 1e-323), (1.5e-323, 1.5e-323), (5e-324, 5e-324)],
    "huge-and-tiny": [(1e300, 1e-300), (-1e300, 0), (1e-300, 1e-300), (0, 0), (1e300, 0)],
    "one-ulp-wide": [(1, 1), (NEXT, 1), (1, NEXT), (NEXT, NEXT)],
    "signed-zeros": [(0.0, 0.0), (-0.0, 0.0), (0.0, -0.0), (1, 0), (-0.0, 1)],
    "upright-line": [(2, 5), (2, -1), (2, 0), (2, 5), (2, 3)],
}
AWKWARD = {name: preset.points for name, preset in PRESETS.items()} | EXTREME

every_awkward_input = pytest.mark.parametrize(
    "points", [np.array(points, float) for points in AWKWARD.values()], ids=list(AWKWARD)
)


@st.composite
def tied_points(draw, min_size=2, max_size=12):
    """Points on a small integer grid, where ties are common, then rescaled and moved."""
    coordinate = st.integers(0, draw(st.sampled_from([1, 2, 4, 9, 1000])))
    points = draw(st.lists(st.tuples(coordinate, coordinate), min_size=min_size, max_size=max_size))
    scale = draw(st.sampled_from([1, 1, 0.1, 1e9, 1e-9, 1e200, 1e-200]))
    offset = draw(st.sampled_from([0, 0, -3, 5.4e6, 2.0**52]))
    return (np.array(points, float).reshape(-1, 2) + offset) * scale


def needs(*tools):
    """Return a mark that skips a test if one of these programs is missing, except in CI."""
    missing = [tool for tool in tools if not shutil.which(tool) and not os.environ.get("CI")]
    return pytest.mark.skipif(bool(missing), reason=f"it needs {' and '.join(missing)}")


def outside_data(name):
    folder = os.environ.get("FARPOINT_TEST_DATA")
    if not folder:
        pytest.skip("set FARPOINT_TEST_DATA to the folder of other people's data")
    return Path(folder) / name


def archive_cases(name):
    """Each case of a Library Checker archive, with its exact squared diameter."""
    archive = np.load(outside_data(f"furthest-pair/{name}.npz"))
    cases = np.split(archive["points"], np.cumsum(archive["sizes"])[:-1])
    return list(zip(cases, archive["squared_diameters"].tolist(), strict=True))


def _sorted_by(key, points):
    return points[np.argsort(key(points))]


LAYOUTS = {
    "circle": lambda n: generate("circle", n),
    "circle in order": lambda n: _sorted_by(lambda p: np.arctan2(*p.T), generate("circle", n)),
    "sorted by x": lambda n: _sorted_by(lambda p: p[:, 0], generate("ellipse", n)),
    "lattice": lambda n: generate("grid", n),
    "all equal": lambda n: np.full((n, 2), 0.1),
    "few places": lambda n: generate("gauss", n).round(),
    "line": lambda n: np.arange(n)[:, None] * (0.1, 0.3),
    "far outlier": lambda n: np.vstack([generate("gauss", n - 1), (1e15, 1e15)]),
}
"""Inputs of any size that defeat one filter or another."""
