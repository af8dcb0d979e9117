"""An answer for each group: `farpoint solve --each`, and the list on the page."""

import json
from pathlib import Path

import numpy as np
import pytest

from algorithms.problems import PROBLEMS
from explorer.state.loaded_file import LoadedFile
from explorer.state.state import State
from tests.inputs import outside_data

CELLS = (
    "cell,x,y,name\na,0,0,p\nb,1,1,q\na,3,4,r\nlone,5,5,s\nb,1,3,t\nnone,,,u\na,0,1,v\nb,2,3,w\n"
)
SQUARE = '{"type":"Polygon","coordinates":[[[0,0],[3,0],[3,4],[0,0]]]}'


@pytest.fixture
def each(farpoint):
    def each(text, flags, problem="diameter"):
        Path("f").write_text(text)
        status, out, err = farpoint(f"solve {problem} f --json {flags}")
        assert status == 0, err
        return json.loads(out)["groups"]

    return each


def distances(groups):
    return {group["group"]: group["distance"] for group in groups}


def test_the_table_has_a_row_for_each_group(farpoint):
    Path("f").write_text(CELLS)
    status, out, err = farpoint("solve diameter f --each cell")
    assert (status, out.splitlines()) == (
        0,
        [
            "Diameter, 7 points in 4 groups",
            "cell  points  i  j          distance  label i  label j",
            "a          3  0  2               5.0  p        r",
            "b          3  1  6  2.23606797749979  q        w",
            "lone       1",
            "none       0",
        ],
    )
    assert "No answer for 1 group ('lone'): it has only one point." in err
    assert "('none'): it has no points." in err


@pytest.mark.parametrize(
    "problem",
    [
        *("diameter", "closest-pair", "closest-pair -p 1", "k-longest -k 2", "k-shortest -k 3"),
        *("kth-distance --quantile 0.5", "diameter-sequence", "min-sum-bipartition"),
        *("diameter --method calipers", "diameter --great-circle", "k-longest -k 2 --great-circle"),
        "closest-pair --great-circle",
    ],
)
def test_each_answer_is_that_of_the_group_alone(each, farpoint, problem):
    groups = each(CELLS, "--each cell", problem)
    assert groups[3]["note"] == "It has no points."
    for group, rows in zip(groups, ([0, 2, 5], [1, 4, 6]), strict=False):
        _, out, _ = farpoint(f"solve {problem} f --json --group cell={group['group']}")
        alone = json.loads(out)
        for field in alone.keys() & {"i", "j", "first", "second"}:
            alone[field] = np.take(rows, alone[field]).tolist()
        alone.pop("unit", None)
        assert group == {"group": group["group"], **alone}
    assert farpoint(f"solve {problem} f --each cell")[1].count("\n") >= 6


def test_too_few_pairs_for_k_stop_only_that_group(each):
    groups = each(CELLS + "c,0,0\nc,1,0", "--each cell -k 2", "kth-distance")
    assert distances(groups)["b"] == 2
    assert (groups[-1]["distance"], groups[-1]["note"]) == (None, "It has only 1 pair.")


def test_two_sets_within_each_group(each, farpoint):
    text = "day,kind,x,y\n1,cat,0,0\n2,cat,1,1\n3,cat,7,7\n2,dog,1,3\n1,dog,3,4\n1,hen,9,9"
    groups = each(text, "--each day --group kind=cat --group kind=dog", "max-distance")
    assert distances(groups) == {"1": 5, "2": 2, "3": None}
    assert (groups[0]["i"], groups[0]["j"]) == (0, 1)
    Path("g").write_text("x,y,day\n1,9,2\n0,0,4")
    assert distances(each(text, "g --each day", "max-distance")) == {
        "1": None,
        "2": 8,
        "3": None,
        "4": None,
    }


def test_names_that_look_like_one_number_stay_apart(each):
    names = ["1.1", "1.10", "01", "1", str(2**60), str(2**60 + 1)]
    text = "tag,a,b\n" + "".join(f"{name},{i},0\n" for i in range(50) for name in names)
    assert distances(each(text, "--each tag")) == dict.fromkeys(names, 49)


@pytest.mark.parametrize(
    ("text", "column", "wanted"),
    [
        (
            f'[{{"type":"Feature","geometry":null}},{{"type":"Feature","geometry":{SQUARE}}}]',
            "feature",
            {"1": None, "2": 5},
        ),
        (
            f'{{"type":"Feature","properties":{{"plot":7}},"geometry":{SQUARE}}}',
            "plot",
            {"7": 5},
        ),
        ("LINESTRING (0 0, 3 4)\nPOINT (1 1)", "feature", {"1": 5, "2": None}),
        ("LM=2\n0 0\n3 4\nLM=2\n0 0\n0 1", "specimen", {"1": 5, "2": 1}),
        ("LM=0\nCURVES=2\nPOINTS=2\n0 0\n3 4\nPOINTS=2\n0 0\n0 1", "outline", {"1-1": 5, "1-2": 1}),
        ("0,0,3,4,1,1\n7,7,7,9,7,8", "outline", {"1": 5, "2": 2}),
        (
            '{"shapes":[{"points":[[0,0],[3,4]]},{"points":[[1,1]]}]}',
            "outline",
            {"1": 5, "2": None},
        ),
        ("2\n2\n0 0\n3 4\n2\n0 0\n0 1", "case", {"1": 5, "2": 1}),
        ("Track ID,a,b\n7,0,0\n7,3,4\n8,1,1", "TRACK_ID", {"7": 5, "8": None}),
    ],
)
def test_a_file_has_groups_of_its_own(each, text, column, wanted):
    assert distances(each(text, f"--each {column}")) == wanted
    if column != "plot":
        assert distances(each(text, "--each")) == wanted


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--each", "Which column of f tells the groups apart"),
        ("--each kind", "no one column 'kind'"),
        ("--each 1 --command cat", "built-in methods"),
        ("--each 1 --great-circle", "not on the Earth"),
    ],
)
def test_mistakes(farpoint, flags, message):
    Path("f").write_text("tag,x,y\na,0,0\na,3,400")
    status, out, err = farpoint(f"solve diameter f {flags}")
    assert (status, out) == (2, "")
    assert message in err


def test_the_dinosaur_among_its_dozen(each):
    groups = each(outside_data("files/DatasaurusDozen-Long.tsv").read_text(), "--each dataset")
    assert len(groups) == 13
    assert distances(groups)["dino"] == pytest.approx(97.081799135, abs=1e-9)


def on_the_page(text):
    state, runs = State(), []
    file = LoadedFile(
        state,
        lambda file, columns, then: then(file.open(columns)),
        lambda work, then: (runs.append(work), then(work())),
        lambda: None,
    )
    file.load(text.encode(), "f")
    return state, file, runs


def listed(file):
    return {row["name"]: row["answer"] for row in file.group_table().get("rows", [])}


def test_the_list_follows_the_problem_and_a_click_does_not_work_it_out_again():
    state, file, runs = on_the_page(CELLS)
    assert (len(state.scene), listed(file)) == (
        7,
        {"a": "5", "b": "2.236068", "lone": "", "none": ""},
    )
    file.toggle_group(1)
    assert (list(state.scene.labels), len(runs)) == (["q", "t", "w"], 1)
    assert [row["open"] for row in file.group_table()["rows"]] == [False, True, False, False]
    state.choose(PROBLEMS["closest-pair"])
    assert listed(file)["b"] == "1"
    file.toggle_group(1)
    assert len(state.scene) == 7
    file.choose("group", None)
    assert listed(file) == {}


def test_projected_groups_are_listed_as_they_open():
    state, file, _ = on_the_page("track,lon,lat\na,0,0\na,1,0\nb,170,60\nb,170,62\nc,5,5")
    file.tick("projected", True)
    assert listed(file) == {"a": "111.1951", "b": "222.3902", "c": ""}
    file.toggle_group(1)
    assert np.hypot(*np.diff(state.scene.points, axis=0)[0]) == pytest.approx(222.3902, abs=1e-4)


def test_the_outlines_of_one_specimen_are_listed():
    _, file, _ = on_the_page("LM=0\nCURVES=2\nPOINTS=2\n0 0\n3 4\nPOINTS=2\n0 0\n0 1")
    assert listed(file) == {"1-1": "5", "1-2": "1"}


def test_single_points_make_no_list_and_many_groups_make_a_short_one():
    assert listed(on_the_page("POINT (0 0)\nPOINT (1 1)\nPOINT (2 0)")[1]) == {}
    rows = "".join(f"{i // 2},{i},0\n" for i in range(2400))
    table = on_the_page(f"cell,x,y\n{rows}")[1].group_table()
    assert (len(table["rows"]), table["count"]) == (1000, 1200)
