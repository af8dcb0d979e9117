"""Every kind of file gives its points or a sentence, from a path, from a pipe and pasted."""

import ast
import csv
import io
import json
import re
import sys
from pathlib import Path

import pytest

from algorithms import diameter
from algorithms.sphere import solve_on_sphere
from explorer.reading.columns import guess_columns
from explorer.reading.detect_format import read_sheet
from explorer.reading.extract_scene import extract_scene
from explorer.reading.open_file import InputFile
from tests.explorer.reading.samples import REFUSED, SAMPLES
from tests.inputs import outside_data


@pytest.fixture
def solve(farpoint, monkeypatch):
    """Solves from a path and from standard input, which must agree."""

    def solve(data, flags=""):
        Path("f").write_bytes(data)
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        status, out, err = farpoint(f"solve diameter f --json {flags}")
        assert farpoint(f"solve diameter --json {flags}")[:2] == (status, out)
        assert status == 0, err
        return json.loads(out), err

    return solve


@pytest.mark.parametrize("kind", SAMPLES)
def test_a_sample_gives_its_points_and_its_notes(kind, solve):
    text, points, says, labels = SAMPLES[kind]
    pasted = InputFile("f", text.encode()).open().outcome
    assert not isinstance(pasted, str), pasted
    assert pasted.scene.points.tolist() == points
    assert labels in (None, pasted.scene.labels)
    answer, err = solve(text.replace("\n", "\r\n").encode())
    assert (answer["points"], answer["distance"]) == (len(points), diameter(points).distance)
    for notes in err, " ".join(pasted.notes):
        assert re.search(says or r"\A\Z", notes, re.DOTALL), notes


@pytest.mark.parametrize(
    "text", REFUSED, ids=[f"{i} {m:.20}" for i, m in enumerate(REFUSED.values())]
)
def test_a_refusal_names_its_cause(text):
    with pytest.raises(ValueError, match=REFUSED[text]):
        extract_scene(sheet := read_sheet(text.encode(), "f"), guess_columns(sheet))


@pytest.mark.parametrize(
    "kind", ["GPX", "KML", "PLY", "OFF", "node", "TPS", "C++", "GeoJSON Lines"]
)
def test_the_limit_holds(kind):
    with pytest.raises(ValueError, match="which is the limit"):
        read_sheet(SAMPLES[kind].text.encode(), "f", most=2)


def test_collected_files(solve):
    folder = outside_data("awkward/expected.tsv").parent
    for row in csv.DictReader((folder / "expected.tsv").read_text().splitlines(), delimiter="\t"):
        data, flags = (folder / row["file"]).read_bytes(), row["flags"]
        answer, err = solve(data, flags)
        assert row["and says"].replace("line 7 is skipped", "coordinate: line 7") in err
        file = InputFile("f", data)
        if "line 1 may be" in row["or else"]:
            assert re.search("line 1 as a point, but it may be .* give --header", err)
            assert "click its row" in file.open().outcome.notes[0]
            answer, file = solve(data, "--header")[0], InputFile("f", data, flipped=frozenset([0]))
        points = file.open().outcome.scene.points
        pasted = solve_on_sphere("diameter", [points]) if "circle" in flags else diameter(points)
        wanted = int(row["points"]), pytest.approx(float(row["diameter"]), rel=1e-9)
        assert (answer["points"], answer["distance"]) == wanted, row["file"]
        assert (len(points), pasted.distance) == wanted, row["file"]


def test_x_and_y_still_name_the_columns_of_formats_in_degrees(solve):
    nad83 = '{"type":"MultiPoint","crs":"EPSG:4269","coordinates":[[10,60],[30,60]]}'
    geom = "EDGE_WEIGHT_TYPE: GEOM\nNODE_COORD_SECTION\n1 60 10\n2 60 30"
    for text, flags in (nad83, "--x x --y y"), (geom, "--x y --y x"), (geom, ""):
        answer, _ = solve(text.encode(), f"--great-circle {flags}")
        assert answer["distance"] == pytest.approx(1107.709, abs=1e-3)


def test_rows_of_several_lengths_are_a_table_if_its_columns_are_named(solve):
    data = b"0,0,9,9,9,9\n3,4,9,9,9,9\n1,1,9,9,9,9\n1,2,9,9"
    assert solve(data)[0]["points"] == 11
    assert solve(data, "--x 1 --y 2")[0]["distance"] == 5


def test_files_that_were_misread(farpoint):
    folder = outside_data("misread/expected.tsv").parent
    table = (folder / "expected.tsv").read_text("utf-8").splitlines()
    for row in csv.DictReader(table, delimiter="\t"):
        command = f"solve diameter {folder / row['file']} {row['flags']}"
        _, out, err = farpoint(command)
        assert row["and says"] in out + err
        if row["file"] in ("tibble.txt", "null-island.csv"):  # one is refused, and one keeps 0, 0
            assert re.search(row["or else"], err)
            continue
        answer = json.loads(farpoint(f"{command} --json")[1])
        wanted = int(row["points"]), pytest.approx(float(row["diameter"]), rel=1e-6)
        assert (answer["points"], answer["distance"]) == wanted, row["file"]


@pytest.mark.parametrize(("problem", "sets"), [("max-distance", 2), ("k-longest -p 1", 1)])
def test_all_that_check_prints_can_be_pasted(farpoint, problem, sets):
    Path("wrong.py").write_text("def f(*arguments, **options):\n    return 1 / 0\n")
    _, out, _ = farpoint(f"check {problem} wrong.py:f")
    printed = re.findall(r"^    \w+ = (\[.*\])$", out, re.MULTILINE)
    opened = InputFile("f", out.encode(), sets=sets).open()
    found = [points.tolist() for points in opened.outcome.scene.sets(sets)]
    assert found == [list(map(list, ast.literal_eval(points))) for points in printed]
    assert opened.settings.keys() == (set() if sets == 2 else {"k", "p"})
