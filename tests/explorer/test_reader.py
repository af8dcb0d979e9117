import csv
import io
import json
import pickle
import zipfile

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from algorithms import diameter
from explorer.reading.columns import Columns, guess_columns
from explorer.reading.detect_format import read_sheet
from explorer.reading.extract_scene import extract_scene
from tests.inputs import outside_data


def read(content, **limit):
    return read_sheet(content.encode() if isinstance(content, str) else content, "f", **limit)


def load(content):
    sheet = read(content)
    return extract_scene(sheet, guess_columns(sheet))


def npy(array):
    np.save(file := io.BytesIO(), array)
    return file.getvalue()


def xlsx(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def zipped(name, content):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return file.getvalue()


SAME_POINTS = [
    "1.5,2\n3,-4",
    "x,y\r\n1.5,2\r\n\r\n3,-4\r\n",
    "\ufeffX,Y\r1.5,2\r,\r3,-4\r",
    'Name,Latitude,Longitude\n"a, b",2,1.5\n"c\nd",-4,3',
    "id;a;b\n7;1,5;2\n9;3;-4",
    "sep=;\nNorthing (m);Easting (m)\n2;1,5\n−4;3",
    "Survey of 2 points, 2024\n\nx,y\n# first\n1.5,2\n// then\n3,-4",
    "Survey of 2 points\n1.5 2\n3 -4",
    "# lat lon\n2 1.5\n-4 3",
    "#,x,y\n1,1.5,2\n2,3,-4",
    "tag,x,y\n#1,1.5,2\n#2,3,-4",
    "1.5   2\n 3 \t -4e0",
    "1,5 2,0\n3,0 -4,0",
    "1.5, 2\n3, -4",
    "1 1.5 2\n2 3 -4",
    ",0,1\n0,1.5,2\n1,3,-4",
    '"x" "y"\n"1" 1.5 2\n"2" 3 -4',
    "x,y,\n1.5,2,\n3,-4,",
    "| x | y |\n| 1.5 | 2 |\n| 3 | -4 |",
    "```csv\nx,y\n1.5,2\n3,-4\n```",
    "name,x,y\na,1.5,2\nb,3,-4\nTotal,4.5,-2",
    "2\n1.5 2\n3 -4\n",
    "x\ty\n1.5\t2\n3\t-4".encode("utf-16"),
    "x\ty\n1.5\t2\n3\t-4".encode("utf-16-be"),
    "né,x,y\né,1.5,2\nè,3,-4".encode("cp1252"),
    "[[1.5, 2], [3, -4]]",
    "[(1.5, 2), (3, -4)]",
    '[{"y": 2, "x": 1.5, "id": 1}, {"id": 2, "x": "3", "y": -4}]',
    '{"x": 1.5, "y": 2}\n{"x": 3, "y": -4}\n',
    '{"y": [2, -4], "x": [1.5, 3]}',
    '{"data": [{"at": {"lat": 2, "lng": 1.5}}, {"at": {"lat": -4, "lng": 3}}]}',
    '{"type": "LineString", "coordinates": [[1.5, 2, 9], [3, -4, 9]]}',
    "POINT (1.5 2)\npoint z(3 -4 7)",
    "SRID=4326;GEOMETRYCOLLECTION(POINT(1.5 2),\n MULTIPOINT((3 -4)))",
    'id,geometry,size\n1,"POINT (1.5 2)",5\n2,"POINT (3 -4)",6',
    "NAME : t\nDIMENSION: 2\nNODE_COORD_SECTION\n1 1.5 2\n2 3.0e0 -4\nEOF",
    npy([(1.5, 2), (3, -4)]),
    npy(np.asfortranarray([(1.5, 2), (3, -4)], ">f4")),
    xlsx([["A title"], [], ["name", "y", "x"], ["a", 2, 1.5], ["b", "-4", 3]]),
]


@pytest.mark.parametrize("content", SAME_POINTS, ids=range(len(SAME_POINTS)))
def test_the_same_points_in_every_dialect(content):
    assert load(content).scene.points.tolist() == [[1.5, 2], [3, -4]]


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ('x,y\n"1,234.5","2,000"', [1234.5, 2000]),
        ("x;y\n1.234,5;2.000", [1234.5, 2000]),
        ("x;y\n1 234,5;2'000", [1234.5, 2000]),
        ("x;y\n1,234;2,000", [1.234, 2]),
        ("x;y\n1.234;2.000", [1.234, 2]),
        ("x,y\n1.234,2.000", [1.234, 2]),
    ],
)
def test_thousands_and_decimals(text, wanted):
    assert load(text).scene.points.tolist() == [wanted]


@pytest.mark.parametrize("text", ["a,b,c\n4,2,3\n7,5,6", "id,b\n1,2\n2,5", ",b\n0,2\n1,5"])
def test_columns_in_doubt_are_left_to_the_user_and_an_id_is_never_taken(text):
    assert guess_columns(read(text)) == Columns()


@pytest.mark.parametrize("padding", [0, 300])
def test_an_empty_coordinate_is_counted_and_named(padding):
    loaded = load("x,y\n1,2\n3,\n" + "5,6\n" * padding + ",7")
    assert len(loaded.scene) == 1 + padding
    assert loaded.notes == [f"Skipped 2 rows with an empty coordinate: lines 3, {4 + padding}."]


@pytest.mark.parametrize("names", ["geometry", "Mid X,Mid Y"])
def test_empty_coordinates_are_no_reason_to_take_other_columns(names):
    loaded = load(f"dbh,height,{names}\n30,7,\n40,9,")
    assert not len(loaded.scene)
    assert "Skipped 2 rows with an empty coordinate: lines 2, 3." in loaded.notes


def test_a_row_that_is_commented_out_is_named():
    assert load("x,y\n1,2\n#3,4\n# a remark").notes == ["Skipped line 3, commented out."]


def test_a_stray_byte_spoils_no_other_letter_and_is_noted():
    loaded = load("name,x,y\nZürich,1,2\n".encode() + "Genève,3,4".encode("cp1252"))
    assert loaded.scene.labels == ["Zürich", "Genève"]
    assert "not UTF-8" in loaded.notes[0]


def test_xml_declares_its_encoding_unless_it_was_pasted():
    text = '<?xml version="1.0" encoding="ISO-8859-2"?><gpx><wpt lat="1" lon="2"><name>Łódź</name>'
    for encoding in "iso-8859-2", "utf-8":
        loaded = load(f"{text}</wpt></gpx>".encode(encoding))
        assert (loaded.scene.labels, loaded.notes) == (["Łódź"], [])


def test_a_set_column_gives_the_two_sets_if_no_row_has_to_move():
    assert load("x,y,set\n0,0,first\n9,0,first\n4,1,second").scene.split == 2
    assert load("x,y,set\n0,0,a\n9,0,b\n4,1,a").scene.split is None


def test_labels_and_groups():
    sheet = read("name,kind,x,y\na,cat,0,0\nb,dog,1,\nc,dog,2,2\nd,cat,3,3\ne,hen,4,4")
    scene = extract_scene(sheet, Columns(2, 3, 0, 1, ("dog", "cat"))).scene
    assert (scene.labels, scene.split) == (["c", "a", "d"], 1)
    assert scene.points[:, 0].tolist() == [2, 0, 3]
    with pytest.raises(ValueError, match=r"no group 'cow'\. Choose from cat, dog, hen"):
        extract_scene(sheet, Columns(2, 3, 0, 1, ("cow",)))


REFUSALS = [
    ("", "no row with two numbers"),
    ("a,b\nc,d", "no row with two numbers"),
    ("x,y\n1,2\n3,four", "line 3: 'four' in y"),
    ("x,y\n3,four\n1,2", "line 2: 'four' in y"),
    ("3,four\n1,2\n5,6", "line 1: 'four'"),
    ("x,y\n" + "1,2\n" * 300 + "inf,3", "line 302: 'inf' in x"),
    ("x,y\n1,2\n1e999,0", "line 3: '1e999' in x"),
    ("x,y\n1,2\n#DIV/0!,3", "line 3: '#DIV/0!' in x"),
    ("#N/A,3\n1,2\n4,5", "line 1: '#N/A'"),
    ("x,y\n####,3\n1,2", "line 2: '####'"),
    ("x,y\n1,2\n1_0,0", "line 3: '1_0' in x"),
    ("x,y\n1,5,2,5\n3,5,4,5", "line 2: 4 cells"),
    ('x,y\n1,2\n"3,4\n5,6', "line 3: '\"3' in x"),
    ("x;y\n1,5;2.5\n1,234;0", "both decimal points and decimal commas"),
    ("3\n1 2\n3 4", "promises 3 points, but 2 follow"),
    ("DIMENSION: 3\nNODE_COORD_SECTION\n1 0 0\n", "promises 3 points"),
    ("POLYGON((0 0, 1 1", "ends in the middle"),
    ("POINT(0 zero)", "line 1: this is not valid WKT .*'ZERO'"),
    ("[[1, 2], [3, 4]", "not valid JSON"),
    ('[[1, 2], [3, "four"], [5, 6]]', "record 2: 'four'"),
    ("[" * 100_000 + "]" * 100_000, "nested too deeply"),
    (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR and more", "not text"),
    (pickle.dumps([(1, 2), (3, 4)], 4), "pickle"),
    (npy(np.array([(1, 2)], object)), "plain numbers"),
    (npy(np.zeros((9, 2)))[:-8], "cut off"),
    (npy([(2**53 + 1, 0)]), "cannot hold exactly"),
    (zipped("a.csv", "1,2"), "not a whole xlsx"),
]


@pytest.mark.parametrize(("content", "message"), REFUSALS, ids=[m for _, m in REFUSALS])
def test_refusals(content, message):
    with pytest.raises(ValueError, match=message):
        load(content)


TOO_LARGE = {
    "rows": "1,2\n" * 11,
    "records": json.dumps([(1, 2)] * 11),
    "array": npy(np.zeros((11, 2))),
    "vertices": f"LINESTRING({','.join(['1 2'] * 11)})",
    "packed": zipped("sheet.xml", " " * 10**6),
}


@pytest.mark.parametrize("kind", TOO_LARGE)
def test_the_limit_holds_for_every_format(kind):
    with pytest.raises(ValueError, match="which is the limit"):
        read(TOO_LARGE[kind], most=10)


@pytest.mark.parametrize(
    ("name", "count", "wanted"),
    [
        ("airports.csv", 3376, 324.464345151),
        ("us-state-capitals.json", 50, 91.029230735),
        ("ne_110m_populated_places_simple.geojson", 243, 354.661878845),
        ("ne_110m_admin_0_countries.geojson", 10654, 394.572333011),
        ("DatasaurusDozen-Long.tsv", 1846, 108.925402363),
        ("berlin52.tsp", 52, 1716.049241718),
        ("a280.tsp", 280, 302.337559691),
        ("pcb442.tsp", 442, 4841.487374764),
        ("ts225.tsp", 225, 16970.562748477),
        ("usa13509.tsp", 13509, 575461.181448128),
    ],
)
def test_published_files(name, count, wanted):
    points = load(outside_data(f"files/{name}").read_bytes()).scene.points
    assert (len(points), diameter(points).distance) == (count, pytest.approx(wanted, abs=1e-9))


def test_published_files_that_need_a_choice_or_have_no_points():
    long, wide = (
        read(outside_data(f"files/DatasaurusDozen-{shape}.tsv").read_bytes())
        for shape in ("Long", "Wide")
    )
    assert guess_columns(wide) == Columns()
    for loaded in (
        extract_scene(long, Columns(1, 2, group=0, picked=("dino",))),
        extract_scene(wide, Columns(wide.names.index("dino x"), wide.names.index("dino y"))),
    ):
        assert len(loaded.scene) == 142
        assert diameter(loaded.scene.points).distance == pytest.approx(97.081799135, abs=1e-9)
    with pytest.raises(ValueError, match="distance matrix and no coordinates"):
        read(outside_data("files/gr17.tsp").read_bytes())


coordinates = st.floats(allow_nan=False, allow_infinity=False) | st.integers(-9999, 9999).map(
    lambda thousandths: thousandths / 1000
)
point_lists = st.lists(st.tuples(coordinates, coordinates), min_size=1, max_size=6)


@settings(max_examples=300)
@given(
    point_lists,
    st.sampled_from([1, 1, 1, 210]),
    st.sampled_from([(",", "."), (";", ","), (";", "."), ("\t", "."), ("\t", ","), (" ", ".")]),
    st.sampled_from([None, ("x", "y"), ("LAT", "Lon"), ("id", "Northing", "Easting")]),
    st.sampled_from(["", "Points près d'ici", "# a comment"]),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252", "mac-roman"]),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
)
def test_text_reads_back_unchanged(points, copies, marks, header, title, end, encoding, quoting):
    points *= copies
    file = io.StringIO(newline="")
    file.write(title and title + end)
    writer = csv.writer(file, delimiter=marks[0], lineterminator=end, quoting=quoting)
    if header:
        writer.writerow(header)
    for number, point in enumerate(points):
        cells = [repr(value).replace(".", marks[1]) for value in point]
        cells = cells[::-1] if header and header[0] != "x" else cells
        writer.writerow([number, *cells] if header and len(header) == 3 else cells)
    assert load(file.getvalue().encode(encoding)).scene.points.tolist() == list(map(list, points))


WRITERS = {
    "pairs": json.dumps,
    "records": lambda points: json.dumps([{"lat": y, "lon": x} for x, y in points]),
    "geojson": lambda points: json.dumps({"type": "MultiPoint", "coordinates": points}),
    "wkt": lambda points: f"MULTIPOINT ({', '.join(f'({x} {y})' for x, y in points)})",
    "tsplib": lambda points: "NODE_COORD_SECTION\n" + "".join(f"1 {x} {y}\n" for x, y in points),
    "contest": lambda points: f"{len(points)}\n" + "".join(f"{x} {y}\n" for x, y in points),
    "npy": npy,
    "xlsx": lambda points: xlsx([(repr(x), repr(y)) for x, y in points]),
}


@pytest.mark.parametrize("kind", WRITERS)
@settings(max_examples=30)
@given(points=point_lists)
def test_other_formats_read_back_unchanged(kind, points):
    assert load(WRITERS[kind](points)).scene.points.tolist() == list(map(list, points))


@st.composite
def damaged_files(draw):
    content = draw(st.sampled_from(SAME_POINTS))
    data = content.encode() if isinstance(content, str) else content
    start = draw(st.integers(0, len(data)))
    junk = draw(st.binary(max_size=4) | st.text('[]{}(),;"\n\t #1e.-', max_size=4).map(str.encode))
    return data[:start] + junk + data[start + draw(st.integers(0, 9)) :]


@settings(max_examples=1500)
@given(st.binary() | damaged_files())
def test_any_bytes_give_points_or_a_sentence(data):
    try:
        outcome = load(data).scene.points
    except ValueError as error:
        outcome = str(error)
    if isinstance(outcome, str):
        assert " f" in f" {outcome}"  # ours name the file
        assert outcome.endswith(".")
    else:
        assert outcome.shape[1:] == (2,)
        assert np.isfinite(outcome).all()
