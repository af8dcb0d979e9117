import ast
import os
import re
import select
import shlex
import sys
from pathlib import Path
from urllib.parse import parse_qsl

import numpy as np
import pytest

from algorithms.presets import PRESETS
from algorithms.problems import PROBLEMS
from explorer.cli import main
from explorer.state.read_link import apply_address
from explorer.state.state import State
from explorer.user_code.calling.answer_format import AnswerFormat
from explorer.user_code.calling.raw_answer import parse_returned
from explorer.user_code.cases import Case
from explorer.user_code.check.inputs import DECOYS
from explorer.user_code.check.judge import judge
from explorer.user_code.check.run_command import Command, failure_of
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
    assert out.startswith(f"Right on all {12 + len(PRESETS) + len(DECOYS)} inputs.\n")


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


BRUTE = "min(size(p, e) for e in pairs(p))"
QUICK = "--cases 40 --max-points 40"


def run_program(farpoint, source, command="{}", flags="--cases 0"):
    Path("a.py").write_text(source)
    command = command.format(shlex.join([sys.executable, "-S", "a.py"]))
    status, out, err = farpoint(f"check diameter --command {shlex.quote(command)} {flags}")
    return status, out + err


def test_what_worked_on_an_array_still_gets_one(farpoint):
    source = f"def f(p): print(type(p).__name__, file=open('seen', 'a')); return {BRUTE}"
    status, report = check(farpoint, source, "closest-pair", QUICK)
    assert (status, report.split(", and")[0]) == (0, "f(p) takes an array")
    assert Path("seen").read_text().split()[-40:] == ["ndarray"] * 40


@pytest.mark.parametrize(
    ("source", "flags"),
    [
        # Ties make min compare the points, which rows of an array do not allow.
        (
            "def f(p): return min((size(p, e), p[e[0]], p[e[1]]) for e in pairs(p))",
            "--takes tuples --returns distance,points",
        ),
        (f"def f(p): print('It is %.3f.' % {BRUTE})", "--returns distance:3"),
        (f"def f(p): return {BRUTE}, len(p) / 7", "--returns distance,other"),
        (
            f"def f(p): d = {BRUTE}; return d, [e for e in pairs(p) if size(p, e) == d]",
            "--returns distance,indices",
        ),
        (f"def f(n, p): p = [(q.x, q.y) for q in p[:n]]; return {BRUTE}", "--takes n,objects"),
        (f"def f(x, y): p = (x + 1j * y).view(float).reshape(-1, 2); return {BRUTE}", "xarray"),
        (f"class f:\n  def __init__(it, p): it.points, it.best = p, {BRUTE}", "--returns distance"),
        (f"def f(p): p = p @ [[0.6, 0.8], [-0.8, 0.6]]; return {BRUTE}", "--takes array"),
        (f"def f(p, seen=[]): seen.append({BRUTE}); return min(seen)", "--returns distance"),
        (f"while sys.stdin.readline() != 'end': pass\ndef f(p): return {BRUTE}", "was skipped"),
        (f"def f(p): return {BRUTE}\nassert f([(0, 0), (0, 1)]) == 2", "Line 7 of mine.py was"),
    ],
)
def test_other_habits_raise_no_alarm(farpoint, source, flags):
    status, report = check(farpoint, source, "closest-pair", QUICK)
    assert status == 0, report
    assert flags in report


@pytest.mark.parametrize(
    "answer", [f"{BRUTE}, 0, 1", f"{BRUTE}, p[0], p[0]", f"int({BRUTE})", f"{BRUTE} / 2"]
)
def test_no_reading_is_found_that_excuses_a_wrong_answer(farpoint, answer):
    assert check(farpoint, f"def f(p): return {answer}", "closest-pair", QUICK)[0] == 1


@pytest.mark.parametrize(
    ("docstring", "script", "status"),
    [
        ("The points must be sorted by x.", "", 0),
        ("", "f(sorted([(0, 0), (1, 1)]))", 0),
        ("Sweeps the points, sorted by x.", "", 1),
        ("", "sorted([f([(0, 0), (1, 1)])])", 1),
    ],
)
def test_points_come_sorted_only_if_the_source_asks(farpoint, docstring, script, status):
    body = f"return {BRUTE} if all(a[0] <= b[0] for a, b in zip(p, p[1:])) else 0"
    source = f"def f(p):\n    {docstring!r}\n    {body}\n{script}"
    assert check(farpoint, source, "closest-pair", QUICK)[0] == status


@pytest.mark.parametrize("signature", ["q, k, p", "q, k, *, p=2", "q, *, k, p", "k, q, p=2"])
def test_k_and_p_reach_the_function_however_it_names_them(farpoint, signature):
    source = f"def f({signature}): return algorithms.k_longest(q, k, p=p).distance"
    assert check(farpoint, source, "k-longest", "-p 1 --cases 0")[0] == 0


def test_code_that_always_raises_is_called_in_the_way_that_gets_furthest(farpoint):
    source = (ROOT / "examples/narrow_strip.py").read_text().rstrip() + "[0]"
    Path("mine.py").write_text(source)
    status, out, _ = farpoint("check closest-pair mine.py:closest --cases 20")
    assert status == 1
    assert "takes a list of tuples" in out
    assert f"line {len(source.splitlines())}: TypeError" in out


def test_the_flags_overrule_what_it_would_work_out(farpoint):
    source = f"def f(p): return {BRUTE} ** 2"
    status, report = check(farpoint, source, "closest-pair", "--takes lists --returns distance")
    assert status == 1
    assert "takes a list of lists, and gives a distance" in report


@pytest.mark.parametrize(
    "source",
    [
        "def f(a, b, c, d, e, g): return 1",
        "def f(graph): return graph.edges()",
        "def f(p): return 'done'",
        "def f(p): return max(math.hypot(x, y, z) for x, y, z in p)",
        "def f(p): return sorted(map(tuple, p))",
    ],
)
def test_code_that_cannot_be_called_is_not_said_to_be_wrong(farpoint, source):
    status, report = check(farpoint, source)
    assert status == 2
    assert "No way of calling f(" in report


@pytest.mark.parametrize(
    ("condition", "words", "flag"),
    [
        ("len(set(map(tuple, p))) < len(p)", "without repeated points", "--distinct"),
        ("p.max() > 2**15", "with small coordinates", "--max-coordinate 10000"),
        ("(p % 1).any()", "with whole coordinates", "--integers"),
        ("len(p) > 50", "with at most 50 points", "--max-points 50"),
        ("len(p) < 3", "with 3 points or more", "--min-points 3"),
        (
            "(p % 1).any() or p.max() > 2**15",
            "with small coordinates, within ±10,000 and with whole",
            "--max-coordinate 10000 --integers",
        ),
        ("(p[1:, 0] < p[:-1, 0]).any()", "when the points come sorted", "--takes array:by-x"),
    ],
)
def test_a_failure_names_the_precondition_that_ends_it(farpoint, condition, words, flag):
    source = f"def f(p): return -1 if {condition} else algorithms.diameter(p).distance"
    few = "--cases 40 --max-points 100"
    status, report = check(farpoint, source, flags=few)
    assert status == 1
    assert re.search(f"goes away {words}.* add {flag}", report)
    assert check(farpoint, source, flags=f"{few} {flag}")[0] == 0


def test_shrinking_keeps_to_the_preconditions_and_the_link_has_the_k(farpoint):
    flags = "-k 4 --distinct --min-points 6"
    status, report = check(farpoint, "def f(p, k): return [-1] * k", "k-longest", flags)
    assert status == 1
    assert len(points_in(report)) == len(set(points_in(report))) == 6
    assert "`farpoint debug k-longest mine.py:f -k 4 --distinct --min-points 6`" in report
    assert dict(parse_qsl(report.split("?")[-1])).items() >= {("k", "4"), ("method", "your-code")}


def test_overflow_of_floats_counts_only_if_extreme(farpoint):
    source = "def f(p): return max(sum((p[i] - p[j]) ** 2) for i, j in pairs(p))"
    assert check(farpoint, source, flags=QUICK)[0] == 0
    assert check(farpoint, source, flags=f"{QUICK} --extreme")[0] == 1


@pytest.mark.parametrize(("extreme", "kind"), [(False, "right"), (True, "rounding")])
def test_fractional_points_may_lose_by_rounding_unless_extreme(extreme, kind):
    case = Case(np.array([(0, 0), (0.5, 0), (0.5, 1e-9)]), None, {})
    reply, indices = parse_returned((0, 1)), AnswerFormat(("indices",))
    assert judge(PROBLEMS["diameter"], case, indices, reply, extreme=extreme).kind == kind


def test_slow_code_is_not_said_to_hang(farpoint):
    source = "import time\ndef f(p): time.sleep(len(p) ** 2 / 2e5); return algorithms.diameter(p)"
    status, report = check(farpoint, source, flags="--cases 20 --timeout 0.5")
    assert status == 0
    assert "2 to 400" in report
    assert "1,200 points, which would take it too long" in report


@pytest.mark.parametrize(
    ("ending", "message"),
    [
        ("return hull[far]", "IndexError"),
        ("return g(p)", "RecursionError"),
        ("sys.exit()", "SystemExit"),
        ("while True: print(hull)", "still running"),
    ],
)
def test_an_exception_shows_the_users_traceback_and_locals(farpoint, ending, message):
    source = f"def g(p):\n    hull, far = [4], 17\n    {ending}\ndef f(p): return g(p)"
    status, report = check(farpoint, source, flags="--timeout 0.2 --cases 20 --takes tuples")
    assert status == 1
    assert re.search(f"mine.py, line 8: .*{message}", report)
    assert re.search(r"line 9, in f\n.*\n.*line 8, in g", report)
    assert "far = 17" in report
    assert "explorer" not in report


@pytest.mark.parametrize(
    ("source", "command", "words"),
    [
        ("input()" + PROGRAM + "print(f'{size(best) ** 0.5:.2f}')", "{}", "reads 1, n, the points"),
        (PROGRAM + "print(f'Case #1: {size(best) ** 0.5:g}')", "{} 2>/dev/null", "to 6 digits"),
        (PROGRAM + "print(f'{size(best) ** 0.5:.0f}')", "{}", "--returns distance:0"),
        (PROGRAM + "print('try', 1); print(*best)", "{} | tail -n 1", "--returns indices)"),
        (PROGRAM + "print(*(i + 1 for i in best))", "cat | {}", "--returns indices-from-1"),
    ],
)
def test_the_habits_of_programs(farpoint, source, command, words):
    status, report = run_program(farpoint, source, command)
    assert status == 0, report
    assert words in report
    assert "it gets only integers" in report


@pytest.mark.parametrize(
    ("command", "words"),
    [("{} < in.txt", "cannot have <"), ("{} > out.txt", "cannot end with >"), ("{} '", "quote")],
)
def test_a_command_that_cannot_work_is_refused(farpoint, command, words):
    status, report = run_program(farpoint, PROGRAM, command)
    assert status == 2
    assert words in report
    assert not Path("out.txt").exists()


def test_endless_output_is_stopped():
    endless = shlex.join([sys.executable, "-S", "-c", "while True: print('1 ' * 9999)"])
    assert "more than 8 MB" in failure_of(Command(endless).run("", 30)).fault


def test_the_children_of_a_wrapper_are_ended(folder):
    os.mkfifo("held")
    held = os.open("held", os.O_RDONLY | os.O_NONBLOCK)
    Path("run.sh").write_text("(echo started; exec sleep 60) > held &\nwait\n")
    assert failure_of(Command("sh run.sh").run("", 1)).kind == "hang"
    assert os.read(held, 99) == b"started\n"
    assert select.select([held], [], [], 10)[0]
    assert os.read(held, 99) == b""  # nobody has it open to write any more
    os.close(held)


def test_the_help_prints_on_windows(capsys):
    with pytest.raises(SystemExit):
        main(["check", "--help"])
    assert b"--takes" in capsys.readouterr().out.encode("cp1252")


@pytest.mark.parametrize(
    "flags",
    [
        "--takes pairs",
        "--takes tuples:upwards",
        "--takes tuples,k",
        "--returns distance,squared",
        "--max-coordinate nan",
        "--min-points 9 --max-points 3",
        "--integers --distinct --max-coordinate 1 --min-points 10",
        "-k 2",
        "--budget 0",
    ],
)
def test_flags_that_make_no_sense_are_refused(farpoint, flags):
    status, report = check(farpoint, "f = algorithms.diameter", flags=flags)
    assert (status, report.count("\n")) == (2, 1)
