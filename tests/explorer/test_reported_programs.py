"""Small programs in the styles of public code, each with the outcome that it must have."""

import re
import shutil
from pathlib import Path

import pytest

from explorer.user_code.programs.build import build
from tests.explorer.test_check import points_in
from tests.explorer.tracing import Traced
from tests.inputs import needs, outside_data

FEWER = "--cases 150 --max-points 100"
CPP, JAVA = needs("g++", "gdb"), needs("javac")


@pytest.fixture
def check(farpoint, folder):
    shutil.copytree(outside_data("programs"), folder, dirs_exist_ok=True)
    before = sorted(folder.rglob("*"))

    def check(words):
        status, out, err = farpoint(f"check {words}")
        assert sorted(folder.rglob("*")) == before
        return status, out + err

    return check


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("closest-pair stale_global.py:closest", "It is wrong on a second call"),
        pytest.param("diameter whole_square.cpp", "it gets only whole coordinates", marks=CPP),
        ("diameter five_numbers.py:measure", "--returns distance,other"),
        ("closest-pair own_objects.py:closest", "--takes Town"),
        ("closest-pair rounded.py:closest", "--returns distance:0"),
        ("diameter scipy_hull.py:feret --has-area", "3 to 100"),
        ("closest-pair geo/plane/pair.py:closest", "--returns squared"),
        ("closest-pair notebook.ipynb:closest", "--returns distance"),
    ],
)
def test_right_code_passes(check, words, said):
    status, report = check(f"{words} {FEWER}")
    assert (status, said in report) == (0, True), report


def test_a_hull_from_scipy_is_told_its_flag(check):
    status, report = check("diameter scipy_hull.py:feret")
    assert (status, "add --has-area." in report) == (1, True)


@CPP
def test_what_is_left_over_from_an_earlier_case_fails(check):
    status, report = check("diameter no_reset.cpp")
    assert (status, "left over from an earlier case" in report) == (1, True)
    typed = re.search(r"standard input:\n\n(.*?\n)\n", report, re.DOTALL)[1]
    assert build(Path("no_reset.cpp")).run(typed, 10).stdout.split() == ["2", "2"]
    assert "It should be 1." in report


@pytest.mark.parametrize(
    ("problem", "file", "kind", "line"),
    [
        pytest.param("diameter", "overflow.cpp", "signed integer overflow", 10, marks=CPP),
        pytest.param("diameter", "bounds.cpp", "heap buffer overflow", 10, marks=CPP),
        pytest.param("closest-pair", "Crash.java", "ArrayIndexOutOfBoundsException", 8, marks=JAVA),
    ],
)
def test_a_crash_leads_with_its_line_and_the_page_ends_there(
    check, monkeypatch, problem, file, kind, line
):
    program = build(Path(file))
    monkeypatch.setattr("explorer.user_code.name_code.build", lambda _: program)  # to save time
    monkeypatch.setattr("explorer.user_code.check.search.MAX_SECONDS", 2)
    status, report = check(f"{problem} {file} --cases 40")
    assert (status, report.splitlines()[0]) == (1, f"{kind} at {file}:{line}")
    assert "hadow" not in report
    traced = Traced(program, "n,points", "squared", points_in(report), problem)
    assert (Path(traced.steps[-1].source[0]).name, traced.suggested_line) == (file, line)


def test_randomised_code_fails_in_the_terminal_and_on_the_page(check):
    status, report = check("closest-pair shuffled.py:closest")
    assert status == 1
    for _ in range(5):
        traced = Traced(
            "shuffled.py:closest", "tuples", "distance", points_in(report), "closest-pair"
        )
        assert traced.run["fault"] in report


def test_a_test_on_indices_is_found(check):
    points = points_in(check("closest-pair skipped_pair.py:closest")[1])
    traced = Traced("skipped_pair.py:closest", "tuples", "distance", points, "closest-pair")
    assert traced.suggested_line == 10


def test_two_bounds_are_a_part_of_the_list_and_not_a_point(check):
    rows = Path("indices_as_point.csv").read_text().split()[1:]
    points = [tuple(map(float, row.split(","))) for row in rows]
    traced = Traced("indices_as_point.py:closest", "tuples", "distance", points, "closest-pair")
    assert [traced.drawn(name) for name in ("lo", "hi", "returned value")] == [[], [], []]
    assert traced.drawn("points[lo:hi + 1]") == [[0, 1, 2]]
