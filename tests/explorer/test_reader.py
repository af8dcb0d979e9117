import pytest

from explorer.files.reader import read_sheet
from explorer.files.sheet import Columns


def load(text):
    sheet = read_sheet(text.encode() if isinstance(text, str) else text, "f.csv")
    return sheet.extract(sheet.guess())


@pytest.mark.parametrize(
    "text",
    [
        "1.5,2\n3,-4",
        "x,y\r\n1.5,2\r\n\r\n3,-4\r\n",
        'Name,Latitude,Longitude\n"a, b",2,1.5\nc,-4,3',
        "id;a;b\n1;1,5;2\n2;3;-4",
        "1.5   2\n 3 -4e0",
        "x\ty\n1.5\t2\n3\t-4".encode("utf-16"),
        "né,x,y\né,1.5,2\nè,3,-4".encode("cp1252"),
    ],
)
def test_the_same_points_in_every_dialect(text):
    assert load(text).points.tolist() == [[1.5, 2], [3, -4]]


def test_columns_in_doubt_are_left_to_the_user():
    sheet = read_sheet(b"a,b,c\n1,2,3\n7,5,6", "f.csv")
    assert sheet.guess() == Columns()
    assert sheet.extract(Columns(2, 0)).points.tolist() == [[3, 1], [6, 7]]


def test_an_empty_coordinate_is_counted_and_named():
    loaded = load("x,y\n1,2\n3,\n5,6")
    assert loaded.points.tolist() == [[1, 2], [5, 6]]
    assert loaded.notes == ["Skipped 1 row with an empty coordinate: line 3."]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no row with two numbers"),
        ("a,b\nc,d", "no row with two numbers"),
        ("x,y\n1,2\n3,four", "line 3: 'four' in y"),
        ("x,y\n1,2\n1e999,0", "line 3: '1e999' in x"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR and more", "not text"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(ValueError, match=message):
        load(text)
