"""The one way from a file's bytes to a sheet, for the page and for the command line."""

import codecs
import re

from algorithms.validation import MAX_POINTS
from explorer.reading.column_names import names_both_axes
from explorer.reading.columns import Sheet, refuse_more_than
from explorer.reading.formats.delimited import read_delimited
from explorer.reading.formats.json_text import read_json
from explorer.reading.formats.npy import read_npy
from explorer.reading.formats.tsplib import TSPLIB, read_tsplib
from explorer.reading.formats.wkt import WKT, read_wkt
from explorer.reading.formats.xlsx import read_workbook

_NOT_READ = {
    b"\x1f\x8b": "is packed with gzip. Unpack it first",
    b"\xd0\xcf\x11\xe0": "is an old or encrypted Excel file. Save it as xlsx or CSV",
    b"\x80\x04\x95": "is a pickle, and loading one could run code. Save it with numpy.save",
}
_WESTERN = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
_JSON = re.compile(r"\s*(\{\s*[\"}]|\[\s*[-\[\]{(\d\"]|\(\s*[-.\d])")
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def read_sheet(data: bytes, source: str, most: int = MAX_POINTS) -> Sheet:
    """The contents say what kind of file it is; its name, `source`, is only for messages."""
    for start, complaint in _NOT_READ.items():
        if data.startswith(start):
            raise ValueError(f"{source} {complaint}.")
    if data.startswith(b"\x93NUMPY"):
        sheet = read_npy(data, source, most)
    elif data.startswith(b"PK\x03\x04"):
        sheet = read_workbook(data, source, most)
    else:
        text, guessed = _decode(data, source)
        sheet = _read_text(text, source, most)
        if guessed:
            sheet.notes.append("It is not UTF-8, so letters were read as Western European.")
    refuse_more_than(most, len(sheet.lines), source)
    return sheet


def _read_text(text: str, source: str, most: int) -> Sheet:
    if text.startswith("```"):  # pasted with its Markdown fence
        text = re.sub(r"(?m)^```.*", "", text)
    head = text[:5000]
    if _JSON.match(head):
        return read_json(text, source, most)
    if TSPLIB.search(head):
        return read_tsplib(text, source, most)
    first_line = head.lstrip().partition("\n")[0]
    if WKT.search(head) and not names_both_axes(re.split("[,;\t]", first_line)):
        return read_wkt(text, source, most)
    return read_delimited(text, source, most)


def _decode(data: bytes, source: str) -> tuple[str, bool]:
    """The text, and whether its code page is a guess. Digits are the same in all of them."""
    guessed = False
    encoding = next((e for mark, e in _BYTE_ORDER_MARKS.items() if data.startswith(mark)), None)
    head = data[:2000]
    if encoding is None and head.count(0) > len(head) // 4:
        encoding = "utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8-sig", errors="replace" if encoding else "strict")
    except UnicodeDecodeError:
        text, guessed = data.decode("utf-8-sig", "surrogateescape").translate(_WESTERN), True
    text = text.rstrip("\0\x1a")
    if "\0" in text:
        raise ValueError(f"{source} is not text, nor any kind of file that farpoint reads.")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text, guessed
