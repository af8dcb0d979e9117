"""The time to read a large CSV file, and for `check` to find a bug or to pass correct code."""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from algorithms.distributions import generate
from benchmarks.report import Row, timed
from explorer.reading.columns import guess_columns
from explorer.reading.detect_format import read_sheet
from explorer.reading.extract_scene import extract_scene
from tests.inputs import ROOT

BUGS = "greedy_calipers.py:greedy_calipers", "inexact_orientation.py:inexact_hull"
CORRECT_PROGRAMS = {"calipers_tuples": "diameter", "halving_class": "closest-pair"}


def rows():
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "points.csv")
        for digits in 17, 6:
            np.savetxt(
                file, generate("gauss", 10**6), f"%.{digits}g", ",", header="x,y", comments=""
            )
            ours, points = timed(load, file)
            peer, theirs = timed(np.loadtxt, file, delimiter=",", skiprows=1)
            assert np.array_equal(points, theirs)
            yield Row(f"a CSV of 10⁶ rows, {digits} digits, against `loadtxt`", ours, peer, 1.5)

        file.write_text("0,0\n3,4\n")
        solve, _ = timed(farpoint, "solve", "diameter", file)
        for bug in BUGS:
            check, status = timed(farpoint, "check", "diameter", f"examples/{bug}")
            assert status == 1
            yield Row(
                f"`check` on {bug.partition(':')[0]}, against a tiny `solve`", check, solve, 30
            )
        for name, problem in CORRECT_PROGRAMS.items():
            function = f"tests/explorer/programs/{name}.py:solve"
            check, status = timed(farpoint, "check", problem, function)
            assert status == 0
            yield Row(f"`check` passing {name}.py, against a tiny `solve`", check, solve, 15)


def load(file):
    sheet = read_sheet(file.read_bytes(), file.name)
    return extract_scene(sheet, guess_columns(sheet)).scene.points


def farpoint(*arguments):
    command = [sys.executable, "-m", "explorer", *arguments]
    return subprocess.run(command, cwd=ROOT, capture_output=True).returncode
