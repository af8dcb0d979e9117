import ast
import re
import shlex
import sys
from pathlib import Path
from urllib.parse import parse_qsl

import pytest

from algorithms.presets import PRESETS
from algorithms.problems import PROBLEMS
from explorer.page.address import apply_address
from explorer.page.state import State
from tests.inputs import METHODS, ROOT

PRELUDE = """
import itertools, math, os, sys
import algorithms
def pairs(points): return list(itertools.combinations(range(len(points)), 2))
def size(points, pair): return math.dist(points[pair[0]], points[pair[1]])
"""


def check(farpoint, source, problem="diameter", flags="--integers --cases 60"):
    Path("mine.py").write_text(PRELUDE + source)
    status, out, err = farpoint(f"check {problem} mine.py:f {flags}")
    return status, out + err


def points_in(report):
    return ast.literal_eval(re.search(r"points = (.*)", report)[1])


@pytest.mark.parametrize(
    "example",
    [
        "greedy_calipers.py:greedy_calipers",
        "inexact_orientation.py:inexact_hull",
        "hopping.py:hopping",
    ],
)
def test_each_example_bug_is_found_and_shrunk(farpoint, example):
    status, out, _ = farpoint(f"check diameter {shlex.quote(str(ROOT / 'examples' / example))}")
    assert status == 1
    assert len(points_in(out)) <= 8
    assert "yours: (" in out
    assert "right: (" in out
    apply_address(state := State(), dict(parse_qsl(out.split("?")[-1].strip())))
    assert state.scene.points.tolist() == list(map(list, points_in(out)))


@pytest.mark.parametrize(
    ("problem", "method"),
    [(method.problem, method.name) for method in METHODS] + [(name, "auto") for name in PROBLEMS],
)
def test_every_built_in_method_passes(farpoint, problem, method):
    status, out, _ = farpoint(f"check {problem} --method {method} --cases 12")
    assert status == 0
    assert out.startswith(f"Right on all {12 + len(PRESETS)} inputs.\n")


@pytest.mark.parametrize(
    ("problem", "source"),
    [
        ("diameter", "f = algorithms.diameter"),
        ("diameter", "def f(p): return algorithms.diameter(p).distance * (1 + 1e-12)"),
        ("diameter", "def f(p): r = algorithms.diameter(p); p[:] = 0; return r.j, r.i"),
        ("diameter", "def f(p): yield from algorithms.steps('diameter', p, method='calipers')"),
        ("diameter", "def f(p): yield 'thinking'; return algorithms.diameter(p)"),
        ("max-distance", "def f(a, b): r = algorithms.max_distance(a, b); return r.i, r.j"),
        ("k-shortest", "def f(p, k): return sorted(size(p, e) for e in pairs(p))[:k]"),
        ("k-longest", "def f(p, k): r = algorithms.k_longest(p, k); return zip(r.i, r.j)"),
        ("diameter-sequence", "def f(p): return list(algorithms.diameter_sequence(p))"),
        ("min-sum-bipartition", "def f(p): return algorithms.min_sum_bipartition(p).total"),
    ],
)
def test_every_form_of_a_right_answer_passes(farpoint, problem, source):
    assert check(farpoint, source, problem)[0] == 0


@pytest.mark.parametrize(
    ("source", "count", "message"),
    [
        ("def f(p): return 0, 1", 3, "It should be"),
        ("def f(p): return 0, 0", 2, "not a pair of two of the points"),
        ("def f(p): return None", 2, "must be a distance, a pair of indices or a Pair"),
        ("def f(p): return math.nan", 2, "comes to nan"),
        (
            "def f(p):\n    return algorithms.diameter(p) if len(p) < 4 else 1 / 0",
            4,
            "line 7: Zero",
        ),
        ("def f(p):\n    while len(p) > 2: pass\n    return 0, 1", 3, "line 7: It was still"),
        ("def f(p): return (0, 1) if len(p) < 3 else os._exit(3)", 3, "whole process"),
    ],
)
def test_each_kind_of_failure_is_shrunk_to_small_numbers(farpoint, source, count, message):
    status, report = check(farpoint, source, flags="--cases 200 --timeout 0.5")
    assert status == 1
    assert message in report
    assert len(points := points_in(report)) == count
    assert {value for point in points for value in point} <= {0, 1}


def test_a_pair_that_is_wrong_by_less_than_rounding_fails(farpoint):
    source = "def f(p): return max(pairs(p), key=lambda pair: size(p, pair))"
    status, report = check(farpoint, source, flags="--cases 0")
    assert status == 1
    assert "less than rounding" in report


@pytest.mark.parametrize(
    ("source", "message"), [("def f(:", "line 6: SyntaxError"), ("g = 1", "has no function f")]
)
def test_a_file_that_does_not_load_is_a_mistake_and_not_a_failure(farpoint, source, message):
    status, report = check(farpoint, source)
    assert status == 2
    assert message in report


PROGRAM = """
import itertools, math, sys
n, *numbers = map(int, sys.stdin.read().split())
points = list(zip(numbers[::2], numbers[1::2]))
size = lambda pair: sum((a - b) ** 2 for a, b in zip(points[pair[0]], points[pair[1]]))
best = max(itertools.combinations(range(n), 2), key=size)
"""


@pytest.mark.parametrize(
    ("ending", "status"),
    [
        ("print(*best)", 0),
        ("print(f'{size(best) ** 0.5:.6f}')", 0),
        ("print(size(best))", 0),
        ("print(size(best) + 1)", 1),
    ],
)
def test_a_program(farpoint, ending, status):
    Path("a.py").write_text(PROGRAM + ending)
    command = shlex.quote(shlex.join([sys.executable, "-S", "a.py"]))
    assert farpoint(f"check diameter --command {command} --integers --cases 10")[0] == status
