"""The reader's entry point, which detects a file's format and calls the parser for it.

Both the page and the command line read their files through `read_sheet`.
"""

import re
from typing import Any

from explorer.reading.decoding import decode
from explorer.reading.detect_table import looks_like_table, looks_like_wkt
from explorer.reading.formats.code_text import read_code
from explorer.reading.formats.delimited import read_delimited
from explorer.reading.formats.gpx import read_gpx
from explorer.reading.formats.json_text import read_json
from explorer.reading.formats.kml import read_kml
from explorer.reading.formats.npy import read_npy
from explorer.reading.formats.off import OFF, read_off
from explorer.reading.formats.ply import PLY, read_ply
from explorer.reading.formats.pts import PTS, read_pts
from explorer.reading.formats.tps import TPS, read_tps
from explorer.reading.formats.triangle_node import is_node, read_node
from explorer.reading.formats.tsplib import TSPLIB, read_tsplib
from explorer.reading.formats.unsupported import refuse_by_bytes, refuse_by_text, refuse_wkb
from explorer.reading.formats.wkt import read_wkt
from explorer.reading.formats.xlsx import read_workbook
from explorer.reading.sheet import Sheet
from explorer.reading.source import Source

_HEAD_CHARS = 20_000
_JSON = re.compile(r"[\s\x1e]*[\[{]")
_PROLOG = r"\s*+(?:<\?.*?\?>\s*+|<!--.*?-->\s*+|<!DOCTYPE[^\[>]*+(?:\[.*?\])?\s*>\s*+)*+"
_SIGNATURES = [
    (re.compile(rf"{_PROLOG}<(\w+:)?gpx\b", re.DOTALL).match, read_gpx),
    (re.compile(rf"{_PROLOG}<(\w+:)?(kml|Document|Folder|Placemark)\b", re.DOTALL).match, read_kml),
    (PLY.match, read_ply),
    (OFF.match, read_off),
    (PTS.match, read_pts),
    (TPS.match, read_tps),
    (TSPLIB.search, read_tsplib),
]
"""The formats that have a recognisable header, each as (test for the header, parser)."""


def read_sheet(data: bytes, name: str, **options: Any) -> Sheet:
    """Parse a file of any supported format into a sheet, or raise ValueError with the reason.

    The format is detected from `data`; `name` is used only in messages. `options` are the other
    fields of `Source`, such as `most` (the limit on points) and `header`.
    """
    source = Source(name, **options)
    refuse_by_bytes(data, source)
    if data.startswith(b"\x93NUMPY"):
        sheet = read_npy(data, source)
    elif data.startswith(b"PK\x03\x04"):
        sheet = read_workbook(data, source)
    else:
        text, guessed = decode(data, source)
        sheet = _read_text(text, source)
        if guessed:
            sheet.notes.append("It is not UTF-8, so letters were read as Western European.")
    source.check_size(len(sheet.lines))
    return sheet


def _read_text(text: str, source: Source) -> Sheet:
    if not text or text.isspace():
        raise ValueError(f"{source} is empty: it has no row with two numbers in it.")
    if "```" in text[:_HEAD_CHARS]:  # pasted with its Markdown fence
        text = re.sub(r"(?m)^```.*", "", text)
    head = text[:_HEAD_CHARS]
    for matches, read in _SIGNATURES:
        if matches(head):
            return read(text, source)
    refuse_by_text(head, source)
    if _JSON.match(head) and (sheet := read_json(text, source)):
        return sheet
    if source.header is not False and is_node(head):
        return read_node(text, source)
    if looks_like_table(head):
        refuse_wkb(head, source)
        return read_delimited(text, source)
    return read_wkt(text, source) if looks_like_wkt(head) else read_code(text, source)
