"""C++ as contestants write it passes with no flag, and with one fault leads to the faulty line."""

import re
from pathlib import Path

import pytest

from explorer.user_code.programs.build import build
from tests.explorer.contest_faults import CONTEST, FAULTS, with_fault
from tests.explorer.test_check import points_in
from tests.explorer.tracing import Traced
from tests.inputs import needs

pytestmark = needs("g++", "gdb")

FAR_FROM_THE_FAULT = {"complex_numbers": 17}
"""The sort is at fault there, and the page goes to where the hull then drops the point."""


def test_every_solution_has_its_fault():
    assert {file.stem for file in CONTEST.glob("*.cpp")} == set(FAULTS)


@pytest.mark.parametrize("name", FAULTS)
def test_a_right_solution_passes(farpoint, name):
    Path("sol.cpp").write_text((CONTEST / f"{name}.cpp").read_text())
    status, out, err = farpoint(f"check {FAULTS[name][0]} sol.cpp")
    assert status == 0, out + err
    assert "of a budget of 60 s" in out


@pytest.mark.parametrize("name", FAULTS)
def test_a_wrong_solution_fails_and_leads_to_its_line(farpoint, monkeypatch, name):
    problem, (source, line) = FAULTS[name][0], with_fault(name)
    Path("sol.cpp").write_text(source)
    program = build(Path("sol.cpp"))
    monkeypatch.setattr("explorer.user_code.name_code.build", lambda _: program)  # to save time
    # The line must be found even on an input that a slow machine has not shrunk all the way.
    monkeypatch.setattr("explorer.user_code.check.search.MAX_SECONDS", 2)
    status, out, err = farpoint(f"check {problem} sol.cpp")
    assert status == 1, out + err
    takes, returns = re.search(r"--takes (\S+) --returns (\S+)\)", out).groups()
    traced = Traced(program, takes, returns, points_in(out), problem)
    assert abs(traced.suggested_line - FAR_FROM_THE_FAULT.get(name, line)) <= 2
