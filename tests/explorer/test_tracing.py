"""Code that has never heard of farpoint, from the command line to its steps."""

import json
import os
import shlex
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from threading import Event

import pytest

from algorithms.problems import PROBLEMS
from algorithms.stepping.shapes import Polygon
from explorer.user_code.check.run_command import Command
from explorer.user_code.debug.recording import MAX_STEPS
from explorer.user_code.debug.rerun_on_save import WatchedCode
from tests.explorer.tracing import SEVEN, Traced, source_of
from tests.inputs import ROOT

HULLS, STRIPS = (ROOT / f"tests/explorer/traced/{name}.py" for name in ("hulls", "strips"))


@pytest.fixture
def written(tmp_path):
    def written(body, head=""):
        (file := tmp_path / "mine.py").write_text(f"{head}def solve(points):\n    n = 2\n{body}\n")
        return f"{file}:solve"

    return written


@pytest.mark.parametrize(
    ("function", "takes", "returns", "name", "value"),
    [
        ("calipers", "Vec", "squared", "hull", [0, 1, 4, 2, 6]),
        ("lower_hull_only", "complex", "distance", "lower", [0, 1]),
        ("by_indices", "xs,ys", "indices", "best", [1, 6]),
        ("unpacked", "lists", "squared", "x2", 6),
        ("rows", "array", "distance", "order", [0, 6, 3, 2, 5, 4, 1]),
        ("Solver.run", "lists", "indices", "self.best", [1, 6]),
    ],
)
def test_locals_are_drawn_in_each_style(function, takes, returns, name, value):
    traced = Traced(f"{HULLS}:{function}", takes, returns)
    assert value in traced.drawn(name)
    assert (traced.failure, traced.run["note"]) == (None, "")
    assert traced.drawn("right answer") == [[1, 6]]
    wrong = function == "lower_hull_only"
    assert (bool(traced.run["fault"]), bool(traced.clues("held"))) == (wrong, not wrong)


def test_an_index_is_drawn_where_the_source_uses_it():
    traced = Traced(f"{HULLS}:calipers", "Vec", "squared")
    assert traced.drawn("j")[:3] == [1, 4, 2]  # hull[1], hull[2] and hull[3]
    step = next(step for step in traced.steps if "hull[(j + 1) % n]" in step.variables)
    assert (step.variables["j"].label, step.variables["hull[(j + 1) % n]"].vertex) == ("hull[j]", 4)


def test_repeated_points_keep_their_own_numbers():
    traced = Traced(f"{HULLS}:calipers", "Vec", "squared", [(1, 1), (0, 0), (1, 1), (0, 0)])
    assert traced.drawn("p")[:4] == [1, 3, 0, 2]


def test_two_indices_are_not_taken_for_the_point_that_they_spell():
    traced = Traced(f"{HULLS}:by_indices", "xs,ys", "indices", [(5, 5), (0, 1), (9, 9), (1, 2)])
    assert traced.drawn("best") == [[0, 1], [1, 2]]


@pytest.mark.parametrize("takes", ["tuples", "lists", "array"])
@pytest.mark.parametrize("names", ["p, q", "x, y"])
def test_two_points_are_not_taken_for_xs_and_ys(written, takes, names):
    body = f"    for {names} in combinations(points, 2):\n        n = dist({names})\n    return n"
    code = written(body, "from itertools import combinations\nfrom math import dist\n")
    traced = Traced(code, takes, "distance", [(0, 0), (0, 1), (1, 0)])
    assert (traced.drawn(names[0]), traced.drawn(names[-1])) == ([0, 1], [1, 2])
    assert traced.clues("held")


def test_two_distances_from_one_point_are_not_a_third(written):
    body = "    a, b, c = points[0], points[1], points[6]\n    return max(dist(a, b), dist(a, c))"
    traced = Traced(written(body, "from math import dist\n"), "tuples", "distance")
    assert [step.source[1] for step in traced.clues("held")] == [4]


@pytest.mark.parametrize(
    ("code", "takes", "returns", "points", "line", "words"),
    [
        (
            f"{ROOT}/examples/narrow_strip.py:closest",
            "tuples",
            "distance",
            [*zip([0, 1, 2, 3, 20, 20, 26, 26, 60], [0, 9, 20, 30, 0, 9, 1, 30, 0], strict=True)],
            "strip = [p for p in pts if",
            "Point 4 is left out of strip.",
        ),
        (
            f"{STRIPS}:one_sided_strip",
            "Point,n",
            "distance",
            [(0, 3), (0, 0), (2, 0), (2, 4)],
            "if -1 <= points[i].x",
            "Point 1 is kept out of strip.",
        ),
        (
            f"{STRIPS}:next_neighbour_only",
            "tuples",
            "distance,points",
            [(2, 2), (2, 0), (4, 1), (0, 1)],
            "best = min(best, (distance(strip[i - 1], strip[i])",
            "never pairs 0 and 1.",
        ),
    ],
)
def test_where_a_recursion_loses_the_pair(code, takes, returns, points, line, words):
    traced = Traced(code, takes, returns, points, "closest-pair")
    last = traced.steps[traced.run["lastSeen"]]
    assert (source_of(last).startswith(line), last.text.endswith(words), last.key) == (True,) * 3
    assert "never has" in traced.run["finding"]
    assert traced.steps[-1].variables["your answer"].role == "rejected"


@pytest.mark.parametrize(
    ("inner", "line", "words"),
    [
        (
            "range(i):\n            if i - j == 5: continue",
            7,
            "This test skips the pair of 1 and 6.",
        ),
        ("range(i):\n            if j > 0 and i > 5:\n                continue", 7, "test skips"),
        ("range(2, i):", 6, "The loop moves on, and never pairs 1 and 6."),
    ],
)
def test_the_line_that_skips_the_pair_is_marked(written, inner, line, words):
    body = f"""    best = 0
    for i in range(7):
        for j in {inner}
            best = max(best, dist(points[i], points[j]))
    return best"""
    traced = Traced(written(body, "from math import dist\n"), "tuples", "distance")
    assert traced.suggested_line == line
    assert words in traced.clues("skipped")[-1].text


def test_right_code_has_no_marks_for_the_pairs_that_it_skips(written):
    body = """    best = 0
    for i in range(7):
        for j in range(7):
            if i < j:
                best = max(best, dist(points[i], points[j]))
    return best"""
    traced = Traced(written(body, "from math import dist\n"), "tuples", "distance")
    assert (traced.clues("skipped"), len(traced.clues("held"))) == ([], 1)


def test_a_line_with_several_statements(written):
    body = """    kept = []; best = 0; n = len(points)
    for i in range(n):
        for j in range(i): best = max(best, dist(points[i], points[j]))
    return best"""
    traced = Traced(written(body, "from math import dist\n"), "tuples", "distance")
    assert ([step.source[1] for step in traced.clues("held")], traced.clues("left")) == ([6], [])


def test_a_point_that_is_popped_leaves_its_list():
    traced = Traced(f"{HULLS}:lower_hull_only", "complex", "distance")
    (step,) = traced.clues("left")
    assert (source_of(step), step.text.endswith("Point 6 leaves lower.")) == ("lower.pop()", True)


def test_array_code_is_not_said_to_miss_the_pair():
    traced = Traced(f"{HULLS}:all_at_once", "array", "distance")
    assert traced.run["finding"].startswith("No line names 1 and 6 together.")


def test_small_helpers_are_recorded_as_minor():
    traced = Traced(
        f"{STRIPS}:next_neighbour_only", "tuples", "distance,points", SEVEN, "closest-pair"
    )
    calls = [call for step in traced.steps for call in step.detail.get("calls", [])]
    minor = {call["function"]: call["minor"] for call in calls}
    assert minor == {"next_neighbour_only": False, "distance": True, "across": False}


def test_the_user_says_how_to_draw():
    wishes = "hull=polygon chain=hidden n=input[]"
    traced = Traced(f"{HULLS}:calipers", "Vec", "squared", draw=wishes)
    hull = traced.steps[-2].variables["hull"]
    assert (type(hull), hull.closed) == (Polygon, True)
    assert (traced.drawn("chain"), traced.drawn("n")[0]) == ([], 5)


@pytest.mark.parametrize(
    ("problem", "body", "more", "right"),
    [
        ("k-longest", "[130 ** 0.5] * 2", {"k": 2}, "Number 1 is 1–6"),
        ("kth-distance", "1.0", {"k": 1}, "4–5, at 2"),
        ("max-distance", "1.0", {"split": 2}, "p1–q4"),
        ("diameter-sequence", "[0] + [82 ** 0.5] * 6", {}, "Of the first 7 points, it is 1–6"),
        ("min-sum-bipartition", "1.0", {}, "a sum of"),
    ],
)
def test_every_problem_has_its_right_answer_drawn(tmp_path, problem, body, more, right):
    (file := tmp_path / "mine.py").write_text(f"def solve(*given, **named):\n    return {body}")
    takes = "tuples,tuples" if "split" in more else "tuples"
    traced = Traced(f"{file}:solve", takes, "distance", SEVEN, problem, **more)
    assert (traced.failure, bool(traced.run["fault"])) == (None, True)
    assert traced.run["right"].startswith(right)
    assert any(name.startswith("right answer") for name in traced.steps[0].variables)


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("    while True: n += 1", "line 3: It was still running after 1 second"),
        ("    while True: print('more' * 99)", "line 3: It was still running"),
        ("    while True:\n        try: sum(range(999))\n        except: pass", "still running"),
        ("    sum(range(10**13))", "still running after 1 second"),
        ("    return solve(points)", "line 3: RecursionError"),
        ("    raise SystemExit(0)", "line 3: SystemExit: 0."),
        ("    __import__('os')._exit(0)", "It ended its own process"),
        ("    input()", "It reads standard input."),
        ("    pass", "None"),
    ],
)
def test_the_steps_so_far_outlive_the_code(written, body, message):
    traced = Traced(written(body), "tuples", "distance", seconds=1)
    assert message in str(traced.failure)
    assert traced.texts[1] == "Line 2: n = 2."
    assert len(traced.steps) <= MAX_STEPS + 2
    assert sum(len(step.detail.get("printed", "")) for step in traced.steps) < 100_100


def test_a_long_run_is_recorded_in_part_and_still_judged(written):
    traced = Traced(written("    for n in range(9000): pass\n    return 1.0"), "tuples", "distance")
    assert traced.run["note"] == "The recording stops after 5,000 steps."
    assert (traced.steps[-1].result, bool(traced.run["fault"])) == (1.0, True)


def test_an_exception_has_the_users_frames_and_locals(written, tmp_path):
    (tmp_path / "beside.py").write_text("def pick(items, at):\n    at += 7\n    return items[at]")
    traced = Traced(
        written("    return pick(points, n)", "from beside import pick\n"), "tuples", "distance"
    )
    assert traced.failure.crash.traceback == [
        "mine.py, line 4, in solve\n    return pick(points, n)",
        "beside.py, line 3, in pick\n    return items[at]",
    ]
    assert (source_of(traced.steps[-1]), traced.steps[-1].variables["at"]) == (
        "return items[at]",
        "9",
    )


def test_what_is_printed_belongs_to_its_line(written):
    body = "    print('{n}', n)\n    kinds = {n}\n    write('<b>')\n    return 1.0"
    traced = Traced(
        written(body, "from sys import stdout\nwrite = stdout.write\n"), "tuples", "distance"
    )
    printed = {s.source[1]: s.detail["printed"] for s in traced.steps if "printed" in s.detail}
    assert printed == {5: "{n} 2\n", 7: "<b>"}
    assert "Line 6: kinds = {2}." in traced.texts


def program(tmp_path, log, rest="print(1.0)"):
    (file := tmp_path / "mine.py").write_text(f"import sys\nsys.stderr.write({log!r})\n{rest}")
    return Command(shlex.join([sys.executable, "-u", str(file)]))


def test_a_programs_lines_are_steps(tmp_path):
    log = "hull = 0 6\nhull = 0 6 3\nhull = 0 3\nWe {pop}.\n"
    log += "d = 2\nd = 2.5\nj = 1\nbest = (9, 1) (1, 8)\n"
    traced = Traced(program(tmp_path, log), "n,points", "distance", draw="j=hull[]")
    assert traced.drawn("hull") == [[0, 6], [0, 6, 3], [0, 3]]
    assert (traced.drawn("d"), traced.drawn("j"), traced.drawn("best")) == ([], [3], [[1, 6]])
    assert traced.texts[2:4] == ["hull = 0 3 Point 6 leaves hull.", "We {pop}."]
    assert [step.index for step in traced.clues("held")] == [7]


@pytest.mark.parametrize(
    ("rest", "message"),
    [
        ("while True: sys.stderr.write('i = 1\\n' * 99)", "still running after 1 second"),
        ("while True: print('9' * 9999)", "printed more than"),
        ("sys.exit(3)", "status 3"),
    ],
)
def test_the_steps_so_far_outlive_a_program(tmp_path, rest, message):
    traced = Traced(program(tmp_path, "hull = 0 1 2\n", rest), "n,points", "distance", seconds=1)
    assert (traced.drawn("hull"), message in str(traced.failure)) == ([[0, 1, 2]], True)


@pytest.fixture
def seven(folder):
    (folder / "seven.txt").write_text("".join(f"{x} {y}\n" for x, y in SEVEN))


def test_trace_solve_and_export_take_a_function(farpoint, folder, seven):
    run = f"diameter seven.txt --plugin {HULLS}:by_indices"
    status, out, _ = farpoint(f"trace {run} --option draw=best=hidden")
    first, *_, last = map(json.loads, out.splitlines())
    assert (status, first["source"][0], last["result"]) == (0, "hulls.py", [1, 6])
    assert last["variables"]["best"] == "(1, 6) → points 1, 6"
    assert json.loads(farpoint(f"solve {run} --json")[1])["j"] == 6
    assert farpoint(f"export {run} --step 9 -o step.svg")[0] == 0
    assert "right answer" in (folder / "step.svg").read_text()


def test_a_pair_from_a_users_function_is_measured_in_the_metric_of_the_run(farpoint, folder, seven):
    (folder / "mine.py").write_text("def f(points, p):\n    return 0, 1")
    words = "closest-pair seven.txt --plugin mine.py:f --takes tuples --returns indices -p 1"
    assert json.loads(farpoint(f"solve {words} --json")[1])["distance"] == 10


def test_a_program_is_watched_but_not_what_it_writes(folder):
    for name in "mine.py", "log":
        (folder / name).touch()
    method, renewed = (
        replace(PROBLEMS["diameter"].method("calipers"), file=Path("mine.py")),
        Event(),
    )
    watched = WatchedCode(Command("python 'mine.py' 2>log"), method, lambda: method)
    watched.listeners.add(renewed.set)
    watched.watch()
    os.utime(folder / "log", (1, 1))
    assert not renewed.wait(0.7)
    os.utime(folder / "mine.py", (1, 1))
    assert renewed.wait(30)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("debug diameter", "Name the code to debug"),
        (f"debug diameter {HULLS}:nothing", "has no function nothing"),
        (f"debug diameter {HULLS}:rows absent.txt", "absent.txt"),
        (f"--plugin {HULLS}:rows", "run: farpoint debug PROBLEM"),
        (f"trace diameter seven.txt --plugin {HULLS}:rows --option draw=a=b", "write NAME=WAY"),
    ],
)
def test_what_cannot_be_debugged_is_refused(farpoint, seven, line, message):
    status, _, err = farpoint(line)
    assert (status, message in err) == (2, True), err


@pytest.mark.skipif(not shutil.which("g++"), reason="it needs g++")
def test_the_cpp_example_in_the_docs(farpoint, folder, seven):
    example = ROOT / "examples/hopping.cpp"
    assert f"```cpp\n{example.read_text()}```" in (ROOT / "docs/debugging.md").read_text("utf-8")
    subprocess.run(["g++", example, "-o", folder / "hop"], check=True)
    status, out, err = farpoint("trace diameter seven.txt --command ./hop")
    hop, _, stop, end = map(json.loads, out.splitlines())
    assert (status, hop["variables"]["best"]["end"]) == (0, 1), err
    assert (stop["text"], end["text"]) == (
        "No hop is longer, so we stop.",
        "The code gives 113. That is right.",
    )
