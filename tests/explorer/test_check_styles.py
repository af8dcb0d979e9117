"""Code as people write it passes with no glue, and fails once it has one classic fault."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

PROGRAMS = Path(__file__).with_name("programs")
FEWER = "--cases 150 --max-points 400"

# For each program: its problem, the flags that check should arrive at, and a fault to put in it.
STYLES = {
    "calipers_tuples": (
        "diameter",
        "--takes tuples --returns distance",
        (
            "cross(a, b, hull[(j + 1) % n]) > cross(a, b, hull[j])",
            "math.dist(a, hull[(j + 1) % n]) > math.dist(a, hull[j])",
        ),
    ),
    "calipers_complex": (
        "diameter",
        "--takes complex --returns distance",
        ("(z.real, z.imag)", "z.real"),
    ),
    "calipers_polygon": (
        "diameter",
        "--takes tuples:hull --returns squared,points",
        ("enumerate(polygon)", "enumerate(polygon[: n // 2])"),
    ),
    "brute_columns": (
        "diameter",
        "--takes xs,ys --returns indices,distance",
        ("range(i + 1, len(xs))", "range(i + 1, len(xs) - 1)"),
    ),
    "brute_array": (
        "closest-pair",
        "--takes array --returns distance:4",
        ("best = np.inf", "best = 99999"),
    ),
    "halving_class": (
        "closest-pair",
        "--takes Point,n --returns distance",
        ("i + 1 : i + 8", "i + 1 : i + 3"),
    ),
    "halving_two_lists": (
        "closest-pair",
        "--takes Spot:by-x,Spot:by-y --returns points,distance",
        ("for p in py if abs(", "for p in px if abs("),
    ),
    "halving_presorted": (
        "closest-pair",
        "--takes array:by-x --returns squared",
        ("(x - a[mid][0]) ** 2 < best", "abs(x - a[mid][0]) < best"),
    ),
    "halving_range": (
        "closest-pair",
        "--takes tuples:by-x,0,n --returns distance",
        ("abs(x - line)", "abs(x - pts[mid][0])"),
    ),
    "sweep_method": (
        "closest-pair",
        "--takes Vec --returns distance,points",
        ("if p.x - q.x >= best.distance:", "if p.to(q) >= best.distance:"),
    ),
    "sweep_in_place": (
        "closest-pair",
        "--takes tuples --returns indices-after",
        ("rows.sort()", "rows = sorted(rows)"),
    ),
    "buckets_lists": (
        "closest-pair",
        "--takes lists --returns indices,distance",
        ("for dy in -1, 0, 1:", "for dy in 0, 1:"),
    ),
    "contest_main": (
        "closest-pair",
        "--takes 1,n,points --returns distance:2",
        ("points = sorted(", "points = list("),
    ),
}


def test_every_program_has_its_row():
    assert {file.stem for file in PROGRAMS.glob("*_*.py")} == set(STYLES)


@pytest.mark.parametrize("name", STYLES)
def test_a_right_program_passes(farpoint, name):
    problem, flags, _ = STYLES[name]
    shutil.copy(PROGRAMS / f"{name}.py", "mine.py")
    status, out, err = farpoint(f"check {problem} mine.py:solve {FEWER}")
    assert status == 0, out + err
    assert f"({flags})" in out


@pytest.mark.parametrize("name", STYLES)
def test_one_fault_is_found_with_no_flag(farpoint, name):
    problem, _, (right, wrong) = STYLES[name]
    source = (PROGRAMS / f"{name}.py").read_text()
    assert source.count(right) == 1
    Path("mine.py").write_text(source.replace(right, wrong))
    status, out, err = farpoint(f"check {problem} mine.py:solve")
    assert status == 1, out + err
    assert int(re.search(r"Shrunk to (\d+) points", out)[1]) <= 20


@pytest.mark.skipif(not shutil.which("g++"), reason="there is no C++ compiler")
@pytest.mark.parametrize(("product", "status"), [("long long", 0), ("int", 1)])
def test_a_cross_product_in_32_bits_overflows(farpoint, product, status):
    source = (PROGRAMS / "calipers.cpp").read_text()
    Path("a.cpp").write_text(source.replace("typedef long long", f"typedef {product}"))
    subprocess.run(["g++", "-fwrapv", "-o", "a.out", "a.cpp"], check=True)
    found, out, _ = farpoint("check diameter --command ./a.out --integers --cases 100")
    assert found == status
    assert ("goes away with small coordinates" if status else "up to ±1,000,000,000") in out
