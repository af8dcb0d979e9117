import json
import re
import socket
import subprocess
import sys
import time
from importlib import metadata, resources
from pathlib import Path

import numpy as np
import pytest

from algorithms import steps
from algorithms.distributions import generate
from algorithms.problems import PROBLEMS, K
from explorer.cli import main
from explorer.commands import output
from tests.inputs import METHODS, ROOT


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.csv"], "missing.csv: No such file"),
        (["--port", "many"], "invalid int value"),
        (["--port", "70000"], "from 1 to 65535"),
        (["--colour"], "unrecognized arguments"),
    ],
)
def test_a_mistake_gives_one_line_and_status_2(arguments, message, capsys):
    assert main(arguments) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line


def test_version_prints_the_installed_version(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out == f"farpoint {metadata.version('farpoint')}\n"


@pytest.mark.parametrize("package", ["algorithms", "explorer"])
def test_each_package_tells_type_checkers_that_it_has_types(package):
    assert (resources.files(package) / "py.typed").is_file()


def test_a_port_in_use(capsys):
    with socket.create_server(("localhost", 0)) as taken:
        assert main(["--no-browser", "--port", str(taken.getsockname()[1])]) == 2
    assert "is in use. Choose another with --port" in capsys.readouterr().err


@pytest.fixture(autouse=True)
def files(folder):
    Path("a.csv").write_text("name,kind,lon,lat\nA,u,0,0\nB,u,4,0\nC,v,4,3\nD,v,1,1\nE,v,,\n")
    Path("b.txt").write_text("1\n4 -3\n")
    Path("wide.csv").write_text("a,b,c\n5,0,0\n7,3,4\n")


@pytest.mark.parametrize(
    ("line", "wanted"),
    [
        ("diameter a.csv", {"points": 4, "i": 0, "j": 2, "distance": 5, "label_j": "C"}),
        ("diameter --method skala-majdisova a.csv --option grid=2", {"distance": 5}),
        ("diameter a.csv --group kind=u", {"points": 2, "distance": 4}),
        ("diameter wide.csv --x B --y 3", {"distance": 5}),
        ("max-distance a.csv b.txt", {"points": 5, "i": 2, "j": 0, "distance": 6}),
        ("max-distance a.csv --group kind=v --group kind=u", {"i": 0, "j": 0, "label_j": "A"}),
        ("k-longest a.csv -k 2 -p 1", {"distance": [7, 5], "label_i": ["A", "C"]}),
        ("k-shortest a.csv -k 1 -p inf", {"i": [0], "j": [3], "distance": [1]}),
        ("kth-distance a.csv -k 5", {"distance": 4}),
        ("diameter-sequence a.csv", {"diameters": [0, 4, 5, 5]}),
        ("min-sum-bipartition a.csv", {"first": [0], "second": [1, 2, 3], "total": 13**0.5}),
    ],
)
def test_solve(farpoint, line, wanted):
    status, out, _ = farpoint(f"solve {line} --json")
    assert status == 0
    assert json.loads(out).items() >= wanted.items()
    assert farpoint(f"solve {line}")[0] == 0


@pytest.mark.parametrize(("share", "k"), [("0", 1), ("0.07", 21), ("0.5", 150), ("1", 300)])
def test_a_quantile_names_its_k(farpoint, share, k):
    Path("line.csv").write_text("\n".join(f"{2**i},0" for i in range(25)))
    line = f"solve kth-distance line.csv --quantile {share}"
    wanted = sorted(2**j - 2**i for j in range(25) for i in range(j))[k - 1]
    answer = json.loads(farpoint(f"{line} --json")[1])
    assert (answer["k"], answer["distance"]) == (k, wanted)
    assert f"k = {k}\n" in farpoint(line)[1]


@pytest.mark.parametrize(
    "line",
    [f"kth-distance a.csv --quantile {rest}" for rest in ("50", "nan", "half", "0.5 -k 1")]
    + ["k-longest a.csv --quantile 0.5"],
)
def test_a_bad_quantile_is_refused(farpoint, line):
    status, _, err = farpoint(f"solve {line}")
    assert status == 2
    assert "--quantile" in err


def test_the_table_goes_to_standard_output_and_notes_to_standard_error(farpoint):
    _, out, err = farpoint("solve diameter a.csv")
    assert out.splitlines()[-1].split() == ["0", "2", "5.0", "A", "C"]
    assert "Skipped 1 row with an empty coordinate: line 6" in err
    assert "planar and in degrees" in err


def test_a_terminal_is_told_what_was_read_and_a_pipe_only_the_guesses(farpoint, monkeypatch):
    assert farpoint("solve diameter wide.csv --x b --y c")[2] == ""
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    err = farpoint("solve diameter wide.csv --x b --y c")[2]
    assert "wide.csv: 2 points. CSV, lines 2 to 3: x from b, y from c." in err


@pytest.mark.parametrize(
    ("text", "line", "points", "noted"),
    [
        ("3 2\n0 0\n3 4\n6 8", "k-longest -k 2", 3, False),
        ("3 2\n0 0\n3 4\n6 8", "k-longest -k 1", 4, True),
        ("3 2\n0 0\n3 4\n6 8", "diameter --header", 3, False),
        ("3 2\n0 0\n3 4\n6 8", "k-longest -k 2 --no-header", 4, False),
        ("2 1\n0 0\n3 4\n6 8", "max-distance", 3, False),
        ("0,1\n0.5,0.5\n3.5,4.5", "diameter --no-header", 3, False),
        ("7,9\n0,0\n3,4", "diameter --header --x 9 --y 7", 2, False),
        ("3 2\n0 0\n3 4\n6 8\n0 0", "k-longest -k 2", 3, False),
        ("2024\n0 0\n3 4", "diameter --header", 2, True),
        ("2\n1\n0 0\n2\n0 0\n3 4", "diameter --group case=2", 2, True),
        ("first = [(0, 0)]\nsecond = [(1, 2), (3, 4)]", "max-distance", 3, False),
        ("a;b;at\n1;2;0 0\n5;6;3 4", "diameter --x at", 2, True),
    ],
)
def test_settling_what_a_file_leaves_open(farpoint, text, line, points, noted):
    Path("f").write_text(text)
    _, out, err = farpoint(f"solve {line} f --json")
    assert (json.loads(out)["points"], bool(err)) == (points, noted)


@pytest.mark.parametrize("method", ["auto", "brute-force"])
@pytest.mark.parametrize(
    ("line", "degrees"),
    [
        ("diameter", 5),
        ("closest-pair", 1),
        ("k-longest -k 2", [5, 4]),
        ("k-shortest -k 2", [1, 4]),
        ("max-distance --group side=e --group side=w", 5),
    ],
)
def test_great_circles_cross_the_date_line(farpoint, line, degrees, method):
    Path("f").write_text("side,lat,lon\ne,0,179.5\nw,0,-179.5\nw,0,-175.5")
    _, out, err = farpoint(f"solve {line} f --great-circle --method {method} --json")
    assert json.loads(out)["distance"] == pytest.approx(6371.0088 * np.radians(degrees), rel=1e-14)
    assert (json.loads(out)["unit"], err) == ("km", "")
    assert "in km" in farpoint(f"solve {line} f --great-circle")[1]
    assert "--great-circle" in farpoint(f"solve {line} f")[2]


@pytest.mark.parametrize(
    "text",
    [
        "EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 -0.30 100.00\n2 1.00 100.00",
        "x,y,lon,lat\n0,0,100,-0.5\n9,9,100,1",
    ],
)
def test_great_circles_take_the_degrees_among_other_coordinates(farpoint, text):
    Path("f").write_text(text)
    out = farpoint("solve diameter f --great-circle --json")[1]
    assert json.loads(out)["distance"] == pytest.approx(6371.0088 * np.radians(1.5))


def test_great_circles_say_which_unnamed_column_is_the_latitude(farpoint):
    Path("f").write_text("60.0 0.0\n60.0 90.0")
    _, out, err = farpoint("solve diameter f --great-circle --json")
    assert json.loads(out)["distance"] == pytest.approx(10007.557, abs=1e-3)
    assert "Took x for the longitude" in err
    out = farpoint("solve diameter f --great-circle --json --swap")[1]
    assert json.loads(out)["distance"] == pytest.approx(6371.0088 * np.arccos(0.75))


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("solve diameter-sequence a.csv --great-circle", "goes with diameter, max-distance"),
        ("solve diameter a.csv --great-circle --method calipers", "auto and brute-force"),
        ("solve k-longest a.csv --great-circle -k 1 -p 1", "Leave out -p"),
        ("solve k-longest a.csv --great-circle -k 7", "only 6 pairs"),
        ("solve width a.csv", "no problem 'width'"),
        ("solve diameter wide.csv", "--x and --y, from 1 (a), 2 (b), 3 (c)"),
        ("solve diameter a.csv --x height", "no one column 'height'"),
        ("solve diameter a.csv b.txt", "takes one file"),
        ("solve diameter b.txt", "only one"),
        ("solve diameter a.csv -k 3", "k is not an option"),
        ("solve max-distance a.csv", "needs two files"),
        ("solve k-longest a.csv", "needs -k"),
        ("solve k-longest a.csv -k 7", "only 6 pairs"),
        ("solve k-longest a.csv -k 1 -p 0.5", "p must be at least 1"),
        ("trace diameter a.csv --method auto", "no steppable method"),
        ("export diameter a.csv -o run.doc", "must end in"),
        ("export diameter a.csv -o a.csv", "is the input"),
        ("export diameter a.csv -o a.png --step 999", "step must be from 1"),
        ("solv diameter a.csv", "Did you mean solve?"),
        ("check diameter", "Name one thing"),
        ("check diameter missing.py:f", "No such file"),
        ("experiment moon", "no experiment 'moon'"),
    ],
)
def test_mistakes_in_the_subcommands(farpoint, line, message):
    status, out, err = farpoint(line)
    assert (status, out) == (2, "")
    assert message in err.splitlines()[-1]


def test_solve_reads_standard_input_and_imports_no_web_framework():
    command = [sys.executable, "-X", "importtime", "-m", "explorer", "solve", "diameter", "--json"]
    done = subprocess.run(command, input="0 0\n3 4", capture_output=True, text=True, cwd=ROOT)
    assert json.loads(done.stdout)["distance"] == 5
    assert "numpy" in done.stderr
    assert not re.search(r"\b(panel|bokeh|matplotlib)\b", done.stderr)


def test_a_distance_beyond_float64_is_still_json(farpoint):
    Path("far.csv").write_text("-1.7e308,0\n1.7e308,0")
    assert json.loads(farpoint("solve diameter far.csv --json")[1])["distance"] == "inf"


def test_long_work_shows_progress_in_a_terminal_only(capsys, monkeypatch):
    monkeypatch.setattr(output, "_QUIET_SECONDS", 0)
    for is_terminal in False, True:
        monkeypatch.setattr(sys.stderr, "isatty", lambda answer=is_terminal: answer)
        with output.Status("Reading"):
            time.sleep(0.3)
        assert ("Reading" in capsys.readouterr().err) == is_terminal


@pytest.mark.parametrize("method", METHODS, ids=lambda method: f"{method.problem} {method.name}")
def test_a_trace_has_a_line_for_each_snapshot(farpoint, method):
    problem = PROBLEMS[method.problem]
    sets = [generate("ellipse", 9, seed) for seed in range(len(problem.sets))]
    for seed, points in enumerate(sets):
        np.save(f"{seed}.npy", points)
    options = {"k": 3} if K in problem.options else {}
    files = " ".join(f"{seed}.npy" for seed in range(len(sets))) + " -k 3" * len(options)
    out = farpoint(f"trace {problem.name} {files} --method {method.name}")[1]
    lines = [json.loads(line, parse_constant=pytest.fail) for line in out.splitlines()]
    wanted = steps(problem.name, *sets, method=method.name, **options)
    assert [(line["version"], line["text"], list(line["variables"])) for line in lines] == [
        (1, step.text, list(step.variables)) for step in wanted
    ]
    assert [bool(line["result"]) for line in lines[-2:]] == [False, True]


def test_a_trace_writes_a_large_shape_only_when_it_changes(farpoint):
    np.save("p.npy", generate("ellipse", 100))
    last = json.loads(farpoint("trace k-longest p.npy -k 2")[1].splitlines()[-1])
    assert last["variables"]["delaunay"] == {"shape": "Segments", "same_as": 0}


def test_an_experiment_as_a_table(farpoint):
    assert "hull-degrees" in farpoint("experiment")[1]
    table = farpoint("experiment halving")[1].split("\n\n")[1]
    rows = [line.split() for line in table.splitlines()[1:]]
    here, bound = ([int(row[i].replace(",", "")) for row in rows] for i in (-2, -1))
    assert len(rows) > 6
    assert all(map(int.__le__, here, bound))
