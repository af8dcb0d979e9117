"""Excel workbooks in the xlsx format."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from functools import cache, partial
from itertools import chain
from typing import Any

from explorer.reading.sheet import Sheet
from explorer.reading.source import CELLS_PER_POINT, MAX_COLUMNS, Source, TooLarge
from explorer.reading.tables.layout import Row, find_layout, take_sample
from explorer.reading.tables.read_table import read_table

_BYTES_PER_POINT = 300


def read_workbook(data: bytes, source: Source) -> Sheet:
    """Return a sheet from the first visible worksheet that has a table of points."""
    from explorer.reading.formats.xlsx_limits import open_workbook  # openpyxl is slow to import

    @cache
    def book(stored: bool) -> Any:
        """Open the workbook to read either its formulas or, if `stored`, their stored values.

        openpyxl cannot give both from one opened workbook.
        """
        return open_workbook(data, source, stored_values=stored)

    layout, results = None, set[Any]()
    try:
        # A zip file cannot unpack past the sizes that it declares.
        unpacked = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist())
        source.check_size(unpacked, "bytes when unpacked", per_point=_BYTES_PER_POINT)
        with warnings.catch_warnings(action="ignore"):  # openpyxl warns about styles and the like
            tabs = book(False).worksheets
            hidden = [tab.title for tab in tabs if tab.sheet_state != "visible"]
            for tab in (tab for tab in tabs if tab.title not in hidden):
                rows = _rows(tab, partial(book, True), results, source)
                if layout := find_layout(sample := take_sample(rows), source.header):
                    everything = list(chain(sample, rows))
                    break
    except (TooLarge, MemoryError):
        raise
    except Exception as error:  # a damaged workbook can raise almost anything
        if isinstance(error.__cause__, TooLarge):  # openpyxl wraps errors raised while opening
            raise error.__cause__ from None
        raise ValueError(
            f"{source} is a zip file, but not a whole xlsx workbook. Unpack it, or save it as CSV."
        ) from None
    if not layout:
        where = f" The worksheet {hidden[0]:.40} is hidden: show it to read it." if hidden else ""
        raise ValueError(f"{source} has no row with two numbers in it.{where}")
    sheet = read_table(everything, layout, source, "Excel workbook", unit="row")
    if len(tabs) > 1:
        unseen = f", {len(hidden)} of them hidden" if hidden else ""
        sheet.notes.append(f"Read the worksheet {tab.title:.40}, of {len(tabs)}{unseen}.")
    if results == {0}:
        sheet.notes.append(
            "Every formula's stored value is 0. They may never have been worked out."
        )
    return sheet


def _rows(tab: Any, stored_book: Any, results: set[Any], source: Source) -> Iterator[Row]:
    """Yield the row number and the cells, as text, of each non-blank row of a worksheet.

    A formula is replaced by its stored value, or kept as text if it has none. Each stored value is
    also added to `results`. `stored_book` is a function that opens the workbook with those values.
    """
    tab.reset_dimensions()  # some programs declare the wrong size
    count, stored_rows = 0, None
    for number, cells in enumerate(tab.iter_rows(), 1):
        count += len(cells) + 1
        source.check_size(count, "cells", per_point=CELLS_PER_POINT)
        values = [cell.value for cell in cells[:MAX_COLUMNS]]
        formulas = [i for i, cell in enumerate(cells[:MAX_COLUMNS]) if cell.data_type == "f"]
        if formulas and not stored_rows:
            (twin := stored_book()[tab.title]).reset_dimensions()
            stored_rows = twin.iter_rows(min_row=number)
        stored = next(stored_rows) if stored_rows else ()
        for i in formulas:
            results.add(stored[i].value)
            if stored[i].value is None and stored[i].data_type == "n":
                values[i] = values[i] if isinstance(values[i], str) else "={…}"
            else:
                values[i] = stored[i].value
        texts = ["" if value is None else _text(value) for value in values]
        if "".join(texts).strip():
            yield number, texts


def _text(value: Any) -> str:
    # Write the float 1.234 as "1.234e0", so that its point is not taken for a thousands separator.
    text = str(value)
    return f"{text}e0" if isinstance(value, float) and text[-4:-3] == "." else text
