"""`check` blames the code only on evidence, gives no false comfort, and keeps to its budget."""

from pathlib import Path

import pytest

from explorer.user_code.check import budget
from explorer.user_code.check.budget import Pace
from tests.explorer.test_check import BRUTE, QUICK, check, run_program

FARTHEST = "max(size(p, e) for e in pairs(p))"
READER = """
import itertools, math
def read():
    return [tuple(map(float, input().split())) for _ in range(int(input()))]
def widest(p):
    return max(math.dist(a, b) for a, b in itertools.combinations(p, 2))
"""


@pytest.mark.parametrize(
    ("source", "status", "words"),
    [
        # It wants degrees, and gives kilometres.
        (f"def f(p): return 111 * math.cos(p[0][1]) ** 2 * {FARTHEST}", 2, "may be our mistake"),
        ("def f(p): return sum(size(p, e) for e in pairs(p))", 2, "may be our mistake"),
        (
            "def f(p): return sorted(size(p, e) for e in pairs(p))[:-1][-1] if len(p) > 2 else 0",
            1,
            "between points of the input",
        ),
        ("def f(p): return 0", 1, "the same answer for every input"),
        (
            "def f(p): return max(math.hypot(a[0] - b[0], a[1] - b[0]) for a in p for b in p)",
            1,
            "But it",
        ),
    ],
)
def test_a_function_that_is_seldom_right_is_blamed_only_on_evidence(
    farpoint, source, status, words
):
    found, report = check(farpoint, source, flags=QUICK)
    assert (found, words in report, "best guess" in report) == (status, True, True), report
    assert check(farpoint, source, flags=f"{QUICK} --takes tuples --returns distance")[0] == 1


def test_objects_that_we_cannot_build_are_not_the_codes_fault(farpoint):
    lines = "".join(f"    a{i} = {i}\n" for i in range(9))
    status, report = check(farpoint, f"def f(p):\n{lines}    return p[0].site.distance(p[1].site)")
    assert (status, "add a function that builds them" in report) == (2, True), report


@pytest.mark.parametrize(
    "fields", ["name, lat, lon", "ident, position", "weight, pos_x, pos_y, label", "x, y, z"]
)
def test_points_are_built_from_the_names_of_the_constructors_parameters(farpoint, fields):
    place = {"name": "(lon, lat)", "ident": "position", "weight": "(pos_x, pos_y)", "x": "(x, y)"}
    source = f"""class City:
    def __init__(self, {fields}): self.__at = {place[fields.split(",")[0]]}
    def far_from(self, other): return math.dist(self.__at, other.__at)
def f(p): return max(itertools.combinations(p, 2), key=lambda two: two[0].far_from(two[1]))"""
    status, report = check(farpoint, source, flags=f"{QUICK} --max-coordinate 1000")
    assert (status, "--takes City --returns points" in report) == (0, True), report


def test_a_distance_among_other_numbers_is_found(farpoint):
    status, report = check(farpoint, f"def f(p): return len(p), 40, {FARTHEST}, 7, 0.5")
    assert (status, "--returns other,other,distance,other" in report) == (0, True), report


@pytest.mark.parametrize(
    ("problem", "answer", "flag"),
    [
        ("closest-pair", f"{BRUTE} / 2", "--returns half"),
        ("k-shortest", "sorted(sum(abs(p[i] - p[j])) for i, j in pairs(p))[:k]", "-p 1"),
    ],
)
def test_a_flag_that_reads_the_answer_in_another_way_is_named(farpoint, problem, answer, flag):
    source = f"import numpy\ndef f(p{', k' if problem[0] == 'k' else ''}): return {answer}"
    assert f"add {flag}." in check(farpoint, source, problem, QUICK)[1]
    assert check(farpoint, source, problem, f"{QUICK} {flag}")[0] == 0


@pytest.mark.parametrize(
    ("source", "status", "words"),
    [
        (READER + "read(); print(0)", 1, "reads that input to its end"),
        (READER + "print(widest(read()) / 2)", 0, "--returns half"),
        (READER.replace("split())", "split()[1:])") + "print(widest(read()))", 0, "n,labelled"),
        # It wants a name before each point, and reads nothing when there is none.
        ("import sys\nprint(sum(w.isalpha() for w in sys.stdin.read().split()))", 2, "our mistake"),
    ],
)
def test_a_program_that_is_never_right_is_blamed_only_on_evidence(farpoint, source, status, words):
    found, report = run_program(farpoint, source)
    assert (found, words in report) == (status, True), report


@pytest.mark.parametrize(("reset", "status"), [("0", 0), ("best", 1)])
@pytest.mark.parametrize(
    "loop", ["for p in [read() for _ in range(int(input()))]:", "while p := read():"]
)
def test_a_program_that_takes_several_cases_gets_them(farpoint, loop, reset, status):
    source = f"{READER}best = 0\n{loop}\n    print('Case 7:', best := max({reset}, widest(p)))"
    found, report = run_program(farpoint, source, flags="--cases 0 --integers")
    assert found == status, report
    assert ("left over from an earlier case" if status else "two or three cases each") in report


@pytest.mark.parametrize("loading", ["", "sum(range(4_000_000))"])
def test_a_function_that_keeps_state_is_said_to_even_if_it_loads_slowly(farpoint, loading):
    source = f"{loading}\ndef f(p, seen=[]): seen.append({BRUTE}); return min(seen)"
    status, report = check(farpoint, source, "closest-pair", "--cases 0 --takes array")
    assert (status, "wrong on a second call" in report) == (0, True), report


def test_a_slow_script_is_checked_on_every_group_and_says_what_was_left_out(farpoint):
    Path("a.py").write_text(f"{READER}import time\ntime.sleep(0.1)\nprint(widest(read()))")
    status, out, _ = farpoint("check diameter a.py --budget 10")
    assert (status, "of a budget of 10 s" in out) == (0, True)
    assert "small inputs, for which a larger --budget has time" in " ".join(out.split())


def test_a_program_that_is_slow_to_start_is_not_said_to_hang(farpoint):
    source = f"{READER}import time\np = read()\ntime.sleep(0.8)\nprint(widest(p))"
    status, report = run_program(
        farpoint, source, flags="--timeout 0.7 --budget 16 --integers --max-points 9"
    )
    assert status == 0, report


def test_the_pace_spreads_its_time_over_all_the_inputs(monkeypatch):
    now, run = [0.0], []
    monkeypatch.setattr(budget.time, "monotonic", lambda: now[0])
    pace = Pace(1000, 100)
    for number in range(1000):
        if pace.has_time_for_next():
            now[0] += 1
            pace.record(1)
            run.append(number)
    assert 95 <= now[0] <= 101
    assert all(any(start <= number < start + 50 for number in run) for start in range(0, 1000, 50))
