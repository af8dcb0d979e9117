import io
import re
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
