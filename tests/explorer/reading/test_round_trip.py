"""Random points in every form come back as they were, or there is a message. Never other points."""

import csv
import io
import json
import re
from xml.sax.saxutils import escape

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from explorer.reading.columns import guess_columns
from explorer.reading.detect_format import read_sheet
from explorer.reading.extract_scene import extract_scene
from tests.explorer.reading.samples import SAMPLES
from tests.explorer.test_reader import npy, xlsx

WORDS = ["Alder", "Birch Point (north)", "Plot (100 200)", "% cover", "#12", "a, b", "5 6", "Max"]
WORDS += ["O'Neil", '7" pipe', "x", "POINT (1 2)", "two\nlines", "1,5", "(3, 4)", "NA", "Zürich"]
TITLES = ["", "", "Harbour survey", "NACA 2412", "Survey of 2 points, 2024", "Census (2011 2021)"]
COMMENTS = ["a remark", "x and y", "(250, 300)", "7 8", "it's", 'say "a']

whole = st.integers(0, 9) | st.integers(-90, 90)
eighths = st.integers(-720, 720).map(lambda n: n / 8)
point_lists = st.one_of(
    st.lists(st.tuples(numbers, numbers), min_size=2, max_size=7)
    for numbers in (whole, eighths, st.floats(-90, 90), whole | eighths)
)


def lines(form, head="", foot="", between="\n", comment=None):
    """A writer that fills in a form for each point, with a title where comments are allowed."""

    def write(points, labels, title, remark):
        rows = [
            form.format(x=x, y=y, n=n, label=label, text=json.dumps(label), xml=escape(label))
            for n, ((x, y), label) in enumerate(zip(points, labels, strict=False), 1)
        ]
        top = head.replace("COUNT", str(len(points)))
        if comment and "\n" in between:
            rows[-1] = f"{comment} {remark}\n{rows[-1]}"
        return (f"{title}\n" if title and comment else "") + top + between.join(rows) + foot

    return write


def table(separator, header, cells):
    def write(points, labels, title, remark):
        file = io.StringIO()
        file.write(f"{title}\n" * bool(title) + f"# {remark}\n")
        writer = csv.writer(file, delimiter=separator, lineterminator="\n")
        writer.writerows([header] * bool(header))
        writer.writerows(cells(*point, label) for point, label in zip(points, labels, strict=False))
        return file.getvalue()

    return write


def angle(value, sides):
    minutes, seconds = divmod(abs(value) * 3600, 60)
    return f"{minutes // 60:.0f}°{minutes % 60:02.0f}'{seconds:.10f}\"{sides[value < 0]}"


def with_comma(value):
    return str(value).replace(".", ",")


FEATURE = '{{"type":"Feature","properties":{{"name":{text}}},"geometry":'
FEATURE += '{{"type":"Point","coordinates":[{x},{y}]}}}}'
PLY = (
    "ply\nformat ascii 1.0\nelement vertex COUNT\nproperty float x\nproperty float y\nend_header\n"
)
PLACEMARK = "<Placemark><name>{xml}</name><Point><coordinates>{x},{y}</coordinates></Point>"

WRITERS = {
    "CSV": table(",", ["name", "x", "y"], lambda x, y, label: [label, x, y]),
    "CSV with no header": table(",", [], lambda x, y, _: [x, y]),
    "labels with no header": table("\t", [], lambda x, y, label: [f"at {label}", x, y]),
    "semicolons": table(";", ["lat", "lon", "site"], lambda x, y, s: [*map(with_comma, (y, x)), s]),
    "spaces": table(" ", ["y", "x", "name"], lambda x, y, label: [y, x, label]),
    "bars": table("|", ["name", "x", "y"], lambda x, y, label: [label, x, y]),
    "WKT cells": table(",", ["geom", "name"], lambda x, y, label: [f"POINT ({x} {y})", label]),
    "pair cells": table(",", ["name", "lat, lon"], lambda x, y, label: [label, f"({y}, {x})"]),
    "angles": table(",", ["a", "b"], lambda x, y, _: [angle(y, "NS"), angle(x, "EW")]),
    "plain text": lines("{x} {y}", comment="#"),
    "Markdown": lines("| {x} | {y} |", "| x | y |\n|---|---|\n"),
    "contest": lines("{x} {y}", "COUNT\n", "\n0"),
    "cases": lines("{x} {y}", "2\nCOUNT\n", "\n1\n0 0"),
    "Python": lines("    ({x}, {y}),", "points = [\n", "\n]", comment="#"),
    "Python with labels": lines("({text}, {x}, {y})", "[", "]", ", "),
    "NumPy": lambda points, *_: np.array2string(np.array(points), floatmode="unique"),
    "C++": lines("{{{x}, {y}}},", "vector<P> v = {\n", "\n};", comment="//"),
    "MATLAB": lines("{x} {y};", "P = [\n", "\n];", comment="%"),
    "GeoGebra": lines("P_{n}=({x},{y})", comment="#"),
    "JSON": lines('{{"name":{text},"x":{x},"y":{y}}}', "[", "]", ","),
    "JSON Lines": lines("[{x},{y}]"),
    "GeoJSON": lines(FEATURE, '{"type":"FeatureCollection","features":[', "]}", ","),
    "GeoJSON Lines": lines(FEATURE),
    "WKT": lines("POINT ({x} {y})", comment="#"),
    "GPX": lines('<wpt lat="{y}" lon="{x}"><name>{xml}</name></wpt>', "<gpx>", "</gpx>"),
    "KML": lines(PLACEMARK + "</Placemark>", "<kml>", "</kml>"),
    "PLY": lines("{x} {y}", PLY),
    "OFF": lines("{x} {y} 0", "OFF\nCOUNT 0 0\n"),
    "node": lines("{n} {x} {y}", "COUNT 2 0 0\n"),
    "pts": lines("{x} {y}", "version: 1\nn_points: COUNT\n{\n", "\n}"),
    "TPS": lines("{x} {y}", "LM=COUNT\n", "\nID=0"),
    "TSPLIB": lines("{n} {x} {y}", "DIMENSION: COUNT\nNODE_COORD_SECTION\n"),
    "npy": lambda points, *_: npy(points),
    "xlsx": lambda points, labels, title, _: xlsx(
        [[title], ["name", "x", "y"], *([s, *p] for p, s in zip(points, labels, strict=False))]
    ),
}


def load(data):
    sheet = read_sheet(data.encode() if isinstance(data, str) else data, "f")
    return extract_scene(sheet, guess_columns(sheet))


@pytest.mark.parametrize("form", WRITERS)
@settings(max_examples=settings().max_examples // 3)
@given(
    points=point_lists,
    labels=st.lists(st.sampled_from(WORDS), min_size=7, max_size=7),
    title=st.sampled_from(TITLES),
    remark=st.sampled_from(COMMENTS),
)
def test_the_same_points_or_a_message(form, points, labels, title, remark):
    # With nothing to mislead it, the reader may not take refuge in a message.
    plain = load(WRITERS[form](P := [(1.5, 2.25), (-3.5, 4.75)], ["a", "b"], "", "a remark"))
    assert plain.scene.points.tolist() == list(map(list, P))
    try:
        loaded = load(WRITERS[form](points, labels, title, remark))
    except ValueError:
        return
    found, wanted = loaded.scene.points, np.array(points, float)
    if form == "TPS" and (-1, -1) in points:
        assert "missing landmark" in " ".join(loaded.notes)
        wanted = wanted[(wanted != -1).any(axis=1)]
    if re.search("line \\d, taken for", " ".join(loaded.notes)):  # whole numbers above decimals
        wanted = wanted[1:]
    assert found.shape == wanted.shape
    assert np.allclose(found, wanted, rtol=0, atol=1e-13 * (form in ("angles", "xlsx")))


STRAYS = ['"', '"', '"Big oak', 'pipe 4"', '"Big" oak', '7" pipe', '"a, b"', '"a; b', '"4""', "oak"]


@settings(max_examples=settings().max_examples * 4)
@given(
    points=point_lists,
    labels=st.lists(st.sampled_from(STRAYS), min_size=14, max_size=14),
    separator=st.sampled_from(",;\t|"),
    header=st.permutations(["Mid X", "Mid Y", "note", "remark", "Pins", "Rotation"]),
    width=st.integers(3, 6),
    unit=st.sampled_from(["", "", "mm", " mm", "mil", "px"]),
    copies=st.sampled_from([1, 1, 1, 1, 1, 1, 1, 101]),
)
def test_stray_quotes_and_units_give_the_same_points_or_a_message(
    points, labels, separator, header, width, unit, copies
):
    names = [name for place, name in enumerate(header) if place < width or "Mid" in name]
    rows = [
        {"Mid X": f"{x}{unit}", "Mid Y": f"{y}{unit}", "Pins": "8", "Rotation": "90"}
        | {"note": note, "remark": remark}
        for (x, y), note, remark in zip(points, labels, labels[7:], strict=False)
    ]
    table = [names, *([row[name] for name in names] for row in rows * copies)]
    try:
        loaded = load("\n".join(map(separator.join, table)))
    except ValueError:
        # One column of stray quotes is no reason to refuse.
        assert {"note", "remark"} <= set(names)
        return
    if loaded.scene.points.tolist() != list(map(list, points * copies)):
        assert {"note", "remark"} <= set(names)
        assert re.search("quote|Skipped", " ".join(loaded.notes))


@settings(max_examples=settings().max_examples * 8)
@given(st.sampled_from([s.text for s in SAMPLES.values() if len(s.text) < 999]), st.data())
def test_a_damaged_sample_gives_points_or_a_sentence(text, data):
    start = data.draw(st.integers(0, len(text)))
    junk = data.draw(st.text("[]{}()<>,;:=\"'\n\t #1e.-°N", max_size=4))
    try:
        outcome = load(text[:start] + junk + text[start + data.draw(st.integers(0, 9)) :])
    except ValueError as error:
        outcome = str(error)
    if isinstance(outcome, str):
        assert re.match(r"f[ ,].*\.$", outcome, re.DOTALL)
    else:
        assert np.isfinite(outcome.scene.points).all()
