import io
import re
import tracemalloc
import zipfile

import openpyxl
import pytest

from tests.explorer.test_reader import load, xlsx


def test_a_hidden_worksheet_is_not_read():
    book = openpyxl.Workbook()
    book.active.append([9, 9])
    book.active.sheet_state = "hidden"
    book.create_sheet("Survey").append([1.5, 2])
    book.active = 1
    book.save(file := io.BytesIO())
    loaded = load(file.getvalue())
    assert loaded.scene.points.tolist() == [[1.5, 2]]
    assert loaded.notes == ["Read the worksheet Survey, of 2, 1 of them hidden."]


@pytest.mark.parametrize("before", [0, 2])
@pytest.mark.parametrize("after", [0, 2])
def test_formulas_with_no_stored_values_do_not_vanish(before, after):
    rows = [["x", "y"], *[[1, 2]] * before, ["=1+1", "=2+2"], *[[3, 4]] * after]
    with pytest.raises(ValueError, match=rf"row {before + 2}: '=1\+1' in x is a formula with no"):
        load(xlsx(rows))


def test_a_formula_gives_its_stored_value():
    rows = [["x", "y"], [], [1, 2], ["=3+4", 5], [], [8, "=3+4"]]
    unsolved = zipfile.ZipFile(io.BytesIO(xlsx(rows)))
    with zipfile.ZipFile(file := io.BytesIO(), "w") as solved:
        for name in unsolved.namelist():
            solved.writestr(name, re.sub(rb"<v ?/>|<v></v>", b"<v>7</v>", unsolved.read(name)))
    assert load(file.getvalue()).scene.points.tolist() == [[1, 2], [7, 5], [8, 7]]


def test_strict_open_xml_is_a_workbook():
    usual = zipfile.ZipFile(io.BytesIO(xlsx([["name", "x", "y"], ["a", 1, 2], ["b", 3, 4]])))
    namespace = rb"schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006"
    with zipfile.ZipFile(file := io.BytesIO(), "w") as strict:
        for name in usual.namelist():
            strict.writestr(name, re.sub(namespace, rb"purl.oclc.org/ooxml/\1", usual.read(name)))
    assert b"purl.oclc.org" in file.getvalue()
    scene = load(file.getvalue()).scene
    assert (scene.points.tolist(), scene.labels) == ([[1, 2], [3, 4]], ["a", "b"])


def swollen(part, before, filling, times):
    """A small workbook, with much XML put into one of its parts."""
    small = zipfile.ZipFile(io.BytesIO(xlsx([["x", "y"], [1, 2], [3, 4]])))
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        for name in small.namelist():
            xml = small.read(name)
            book.writestr(
                name, xml.replace(before, filling * times + before, 1) if part in name else xml
            )
    return file.getvalue()


@pytest.mark.parametrize(
    ("part", "before", "filling", "times", "message"),
    [
        ("sheet1", b"</row>", b"<c/>", 25 * 10**6, "a row with more than 500,000 cells"),
        ("sheet1", b"</worksheet>", b"<a/>", 10**6, "more than 500,000 cells, XML tags"),
        ("sheet1", b"<dimension", b'<a b="" c=""/>', 10**6, "more than 500,000 cells, XML tags"),
        ("styles", b"</cellXfs>", b"<xf/>", 3 * 10**6, "a part with more than 2,000,000"),
        ("workbook.xml", b"</sheets>", b"<a/>", 3 * 10**6, "a part with more than 2,000,000"),
    ],
)
def test_swollen_xml_is_refused_before_it_is_held(part, before, filling, times, message):
    data = swollen(part, before, filling, times)
    tracemalloc.start()
    try:
        with pytest.raises(ValueError, match=message):
            load(data)
        assert tracemalloc.get_traced_memory()[1] < 150 * 10**6
    finally:
        tracemalloc.stop()


def test_the_limit_on_a_row_is_not_one_on_the_worksheet():
    data = swollen(
        "sheet1", b"</sheetData>", b"<row>" + b'<c s="0" t="n"/>' * 16_384 + b"</row>", 12
    )
    assert load(data).scene.points.tolist() == [[1, 2], [3, 4]]
