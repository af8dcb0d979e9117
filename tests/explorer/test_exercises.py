"""A lesson's exercise: how it is written, and that ours can be solved as their text says."""

import ast
import re

import pytest

from explorer.lessons.catalog import lessons
from explorer.lessons.dry_run import read_and_check
from explorer.user_code.find_function import guess_function
from tests.inputs import ROOT

SOLUTIONS = {
    ("calipers", "diameter"): """
        while cross(a, b, hull[(far + 1) % n]) > cross(a, b, hull[far]):
            far = (far + 1) % n""",
    ("divide-and-conquer", "closest-pair"): """
    strip = sorted((p for p in points if abs(p[0] - line) < delta), key=lambda p: p[1])
    for i, p in enumerate(strip):
        for q in strip[i + 1 :]:
            if q[1] - p[1] >= delta:
                break
            delta = min(delta, dist(p, q))""",
}


@pytest.mark.parametrize(("lesson", "problem"), SOLUTIONS)
def test_our_starter_fails_until_its_gap_is_filled(farpoint, folder, lesson, problem):
    starter = lessons()[lesson].path[-1].exercise.starter
    command = f"check {problem} mine.py:{guess_function(ast.parse(starter))} --max-points 400"
    (folder / "mine.py").write_text(starter)
    status, printed, _ = farpoint(command)
    assert (status, "It should be" in printed) == (1, True)
    (folder / "mine.py").write_text(re.sub("# Your turn.*", SOLUTIONS[lesson, problem], starter))
    assert farpoint(command)[0] == 0


def read(folder, text, link="?method=calipers"):
    (folder / "own.md").write_text(f"# Mine\n## One\n{link}\n{text}")
    return read_and_check(folder / "own.md", "a&b").stops[1]


def test_a_starter_is_kept_as_text_and_other_code_is_no_exercise(folder):
    stop = read(folder, "Before.\n```python starter --distinct\nx = '<b>'\n\n## y\n```\nAfter.\n")
    assert (stop.exercise.starter, stop.exercise.flags) == ("x = '<b>'\n\n## y\n", "--distinct")
    assert stop.exercise.html == "<p>Before.\nAfter.</p>\n"
    assert "<b>" not in stop.html
    assert 'href="?view=code&amp;lesson=a%26b&amp;stop=1"' in stop.html
    assert read(folder, "```python\nx = 1\n```\n").exercise is None


def test_a_mistake_in_an_exercise_is_named(folder):
    starter = "```python starter\nx = 1\n```\n"
    with pytest.raises(ValueError, match="line 7: A stop has one starter"):
        read(folder, 2 * starter)
    with pytest.raises(ValueError, match="line 3: An exercise needs a link to a problem"):
        read(folder, starter, "?problem=building-blocks")


@pytest.mark.parametrize(
    ("file", "name"),
    [("examples/narrow_strip.py", "closest"), ("tests/explorer/programs/contest_main.py", "solve")],
)
def test_the_function_to_check_is_found_in_a_file(file, name):
    assert guess_function(ast.parse((ROOT / file).read_text())) == name


@pytest.mark.parametrize(
    ("source", "name"),
    [
        ("def f(p): return f(p) + g(p)\ndef g(p): ...", "f"),
        ("def fast(p): ...\ndef brute_force(p): ...\ndef test(n): fast(n)", "fast"),
        ("def closest(p): ...\ndef read(file): ...\ndef main(): closest(read(0))", "closest"),
        ("def d(a, b): ...\ndef main(): print(d(input(), 0))\nmain()", "main"),
        ("class S:\n def __init__(s): ...\n def go(s, p): s.aid(p)\n def aid(s, p): ...", "go"),
    ],
)
def test_helpers_and_tests_are_not_taken_for_the_function(source, name):
    assert guess_function(ast.parse(source)) == name


def test_a_scripts_helper_is_not_checked_in_its_place():
    with pytest.raises(ValueError, match="put those lines in def main"):
        guess_function(ast.parse("def d(a, b): ...\nprint(d(input(), 0))"))


@pytest.mark.parametrize("axis", [0, 1])
def test_measuring_only_the_next_seven_along_one_axis_is_caught(farpoint, folder, axis):
    (folder / "mine.py").write_text(f"""from math import dist
def closest(points):
    line = sorted(points, key=lambda p: (p[{axis}], p[{1 - axis}]))
    return min(dist(p, q) for i, p in enumerate(line) for q in line[i + 1 : i + 8])
""")
    status, printed, _ = farpoint("check closest-pair mine.py:closest --max-points 40")
    assert (status, "goes away" in printed) == (1, False)
