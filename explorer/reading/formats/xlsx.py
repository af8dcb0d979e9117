"""Excel workbooks in the xlsx format, including its Strict Open XML variant.

A workbook is a zip file of XML files, called parts. openpyxl needs a hundred bytes or more for each
tag and attribute that it keeps in memory. It keeps one row of a worksheet at a time, one shared
string at a time, and the whole of every other part. A zip file can pack millions of tags into a few
kilobytes, so this module counts the tags before openpyxl parses them.
"""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import chain
from typing import IO, Any

from explorer.reading.sheet import Row, Sheet
from explorer.reading.source import CELLS_PER_POINT, MAX_COLUMNS, Source, TooLarge
from explorer.reading.tables.layout import find_layout, take_sample
from explorer.reading.tables.read_table import read_table

_BYTES_PER_POINT = 300
_MAX_TAGS_PER_ROW = 500_000  # thirty for each of Excel's 16,384 columns
_MAX_TAGS_PER_PART = 2_000_000  # more than Excel's 64,000 styles need
_ROWS_AND_TEXTS_PER_POINT = 6  # no real workbook fits more into the limit on unpacked bytes
_ROW_OR_TEXT = re.compile(rb"<(?:\w{1,20}:)?(?:row|si)[\s/>]")
_STRICT_NAMESPACE = re.compile(rb'(?<==")http://purl\.oclc\.org/ooxml/(\w+)/')


def read_workbook(data: bytes, source: Source) -> Sheet:
    """Return a sheet from the first visible worksheet that has a table of points."""
    layout, results = None, set[Any]()
    try:
        with warnings.catch_warnings(action="ignore"):  # openpyxl warns about styles and the like
            tabs = _open_workbook(data, source, stored_values=False).worksheets
            hidden = [tab.title for tab in tabs if tab.sheet_state != "visible"]
            for tab in (tab for tab in tabs if tab.title not in hidden):
                sample = take_sample(rest := _rows(tab, data, results, source))
                if layout := find_layout(sample, source.header):
                    rows = list(chain(sample, rest))
                    break
    except Exception as error:  # a damaged workbook can raise almost anything
        if isinstance(cause := error.__cause__ or error, TooLarge | MemoryError):
            raise cause from None
        problem = "is a zip file, but not a whole xlsx workbook. Unpack it, or save it as CSV."
        raise ValueError(f"{source} {problem}") from None
    if not layout:
        where = f" The worksheet {hidden[0]:.40} is hidden: show it to read it." if hidden else ""
        raise ValueError(f"{source} has no row with two numbers in it.{where}")
    sheet = read_table(rows, layout, source, separator="")
    if len(tabs) > 1:
        unseen = f", {len(hidden)} of them hidden" if hidden else ""
        sheet.notes.append(f"Read the worksheet {tab.title:.40}, of {len(tabs)}{unseen}.")
    if results == {0}:
        sheet.notes.append("Every formula's stored value is 0. They may not have been worked out.")
    return sheet


def _rows(tab: Any, data: bytes, results: set[Any], source: Source) -> Iterator[Row]:
    """Yield each non-blank row. A formula gives its stored value, which is added to `results`."""
    tab.reset_dimensions()  # some programs declare the wrong size
    count, stored_rows = 0, None
    for number, cells in enumerate(tab.iter_rows(), 1):
        source.check_size(count := count + len(cells) + 1, "cells", per_point=CELLS_PER_POINT)
        values = [cell.value for cell in cells[:MAX_COLUMNS]]
        formulas = [i for i, cell in enumerate(cells[:MAX_COLUMNS]) if cell.data_type == "f"]
        if formulas and not stored_rows:  # openpyxl cannot give both from one opened workbook
            (twin := _open_workbook(data, source, stored_values=True)[tab.title]).reset_dimensions()
            stored_rows = twin.iter_rows(min_row=number)
        stored = next(stored_rows) if stored_rows else ()
        for i in formulas:
            results.add(stored[i].value)
            if stored[i].value is not None or stored[i].data_type != "n":
                values[i] = stored[i].value
            elif not isinstance(values[i], str):
                values[i] = "={…}"
        if "".join(texts := list(map(_text, values))).strip():
            yield number, texts


def _text(value: Any) -> str:
    # Write the float 1.234 as "1.234e0", so that its point is not taken for a thousands separator.
    text = "" if value is None else str(value)
    return f"{text}e0" if isinstance(value, float) and text[-4:-3] == "." else text


def _open_workbook(data: bytes, source: Source, *, stored_values: bool) -> Any:
    from openpyxl.reader.excel import ExcelReader  # slow to import

    archive = zipfile.ZipFile(io.BytesIO(data))
    unpacked = sum(member.file_size for member in archive.infolist())  # it cannot exceed these
    source.check_size(unpacked, "bytes when unpacked", per_point=_BYTES_PER_POINT)
    reader: Any = ExcelReader(io.BytesIO(data), True, data_only=stored_values, keep_links=False)
    reader.archive.open = lambda name, *_, **__: _Part(archive.open(name), source)
    reader.read_chartsheet = lambda *_: None  # a chart may hold a copy of every point
    reader.read()
    return reader.wb


class _Part(io.IOBase):
    """One XML file in the workbook. Reading it raises `TooLarge` as soon as a limit is exceeded."""

    def __init__(self, file: IO[bytes], source: Source) -> None:
        self._file, self._source = file, source
        self._rows_and_texts = self._tags = 0

    def read(self, size: int = -1) -> bytes:
        data = self._file.read(size)
        *ended, rest = _ROW_OR_TEXT.split(data) if size >= 0 else [data]
        self._rows_and_texts += len(ended)
        self._source.check_size(self._rows_and_texts, "rows or texts", _ROWS_AND_TEXTS_PER_POINT)
        self._tags = (0 if ended else self._tags) + rest.count(b"<") + rest.count(b"=")
        what, limit = ("row", _MAX_TAGS_PER_ROW) if size >= 0 else ("part", _MAX_TAGS_PER_PART)
        if self._tags > limit:
            raise TooLarge(
                f"{self._source} has a {what} with more than {limit:,} cells, XML tags and "
                "attributes, which is the limit. Save the points alone as CSV."
            )
        # For our purpose, Strict Open XML differs only in the names of its namespaces.
        return _STRICT_NAMESPACE.sub(rb"http://schemas.openxmlformats.org/\1/2006/", data)
