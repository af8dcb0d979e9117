"""Excel workbooks."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice
from typing import Any

from explorer.reading.columns import Sheet, refuse_more_than
from explorer.reading.find_header import MOST_COLUMNS, SAMPLE, Row, find_layout, read_table
from explorer.reading.formats.delimited import CELLS_PER_POINT

_BYTES_PER_POINT = 300


class _Refusal(ValueError):
    pass


def read_workbook(data: bytes, source: str, most: int) -> Sheet:
    """The first worksheet that has a row with two numbers."""
    import openpyxl  # slow to import

    try:
        # A zip file cannot unpack past the sizes that it declares.
        unpacked = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist())
        _limit(_BYTES_PER_POINT * most, unpacked, source, "bytes when unpacked")
        with warnings.catch_warnings(action="ignore"):  # about styles and other things unused
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            for page in book.worksheets:
                rows = _rows(page, source, most)
                if layout := find_layout(sample := list(islice(rows, SAMPLE))):
                    everything = list(chain(sample, rows))
                    break
    except _Refusal:
        raise
    except Exception:  # a damaged workbook can raise almost anything
        raise ValueError(
            f"{source} is a zip file, but not a whole xlsx workbook. Unpack it, or save it as CSV."
        ) from None
    if not book.worksheets or not layout:
        raise ValueError(f"{source} has no row with two numbers in it.")
    sheet = read_table(everything, layout, source, None)
    if len(book.worksheets) > 1:
        sheet.notes.append(f"Read the worksheet {page.title:.40}, of {len(book.worksheets)}.")
    return replace(sheet, unit="row")


def _rows(page: Any, source: str, most: int) -> Iterator[Row]:
    page.reset_dimensions()  # some programs declare them wrongly
    cells = 0
    for number, values in enumerate(page.iter_rows(values_only=True), 1):
        cells += len(values) + 1
        _limit(CELLS_PER_POINT * most, cells, source, "cells")
        texts = ["" if value is None else _text(value) for value in values[:MOST_COLUMNS]]
        if "".join(texts).strip():
            yield number, texts


def _text(value: Any) -> str:
    # With an exponent, the stored 1.234 cannot be taken for a thousand and more.
    text = str(value)
    return f"{text}e0" if isinstance(value, float) and text[-4:-3] == "." else text


def _limit(most: int, count: int, source: str, things: str) -> None:
    try:
        refuse_more_than(most, count, source, things)
    except ValueError as error:
        raise _Refusal(error) from None
