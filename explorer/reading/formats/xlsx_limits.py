"""Opening a workbook with openpyxl, with limits on the amount of XML that is unpacked.

A workbook is a zip file of XML files, called parts. openpyxl needs a hundred bytes or more for each
tag and attribute that it keeps in memory. It keeps one row of a worksheet at a time, one shared
string at a time, and the whole of every other part. A zip file can pack millions of tags into a few
kilobytes, so this module counts the tags before openpyxl parses them.
"""

import io
import re
import zipfile
from typing import IO, Any

from openpyxl.reader.excel import ExcelReader

from explorer.reading.source import Source, TooLarge

_MAX_TAGS_PER_ROW = 500_000  # thirty for each of Excel's 16,384 columns
_MAX_TAGS_PER_PART = 2_000_000  # more than Excel's 64,000 styles need
_ROWS_AND_TEXTS_PER_POINT = 6  # no real workbook fits more into the limit on unpacked bytes
_ROW_OR_TEXT = re.compile(rb"<(?:\w{1,20}:)?(?:row|si)[\s/>]")


def open_workbook(data: bytes, source: Source, *, stored_values: bool) -> Any:
    """Open a workbook read-only. With `stored_values`, a formula's cell gives its stored result."""
    reader = _Reader(io.BytesIO(data), read_only=True, data_only=stored_values, keep_links=False)
    reader.archive = _Archive(data, source)
    reader.read()
    return reader.wb


class _Reader(ExcelReader):
    """An openpyxl reader that skips chart sheets."""

    def read_chartsheet(self, sheet: Any, rel: Any) -> None:
        """Do nothing. Charts are not needed, and a chart may hold a copy of every point."""


class _Archive(zipfile.ZipFile):
    """A zip file whose members are checked against the limits while they are read."""

    def __init__(self, data: bytes, source: Source) -> None:
        super().__init__(io.BytesIO(data))
        self._source = source

    def open(self, *arguments: Any, **options: Any) -> Any:
        return _CountedPart(super().open(*arguments, **options), self._source)


class _CountedPart(io.IOBase):
    """One XML file in the workbook. Reading it raises `TooLarge` as soon as a limit is exceeded."""

    def __init__(self, file: IO[bytes], source: Source) -> None:
        self._file, self._source = file, source
        self._rows_and_texts = self._tags_in_this_row = 0

    def read(self, size: int = -1) -> bytes:
        data = self._file.read(size)
        if size >= 0:
            self._count(data)
        elif _tags_and_attributes(data) > _MAX_TAGS_PER_PART:
            raise TooLarge(
                f"{self._source} has a part with more than {_MAX_TAGS_PER_PART:,} XML tags and "
                "attributes, which is the limit. Save the points alone as CSV."
            )
        return data

    def _count(self, data: bytes) -> None:
        *ended, rest = _ROW_OR_TEXT.split(data)
        self._rows_and_texts += len(ended)
        self._source.check_size(self._rows_and_texts, "rows or texts", _ROWS_AND_TEXTS_PER_POINT)
        if ended:
            self._tags_in_this_row = 0
        self._tags_in_this_row += _tags_and_attributes(rest)
        if self._tags_in_this_row > _MAX_TAGS_PER_ROW:
            raise TooLarge(
                f"{self._source} has a row with more than {_MAX_TAGS_PER_ROW:,} cells, XML tags "
                "and attributes, which is the limit. Save the points alone as CSV."
            )


def _tags_and_attributes(xml: bytes) -> int:
    return xml.count(b"<") + xml.count(b"=")
