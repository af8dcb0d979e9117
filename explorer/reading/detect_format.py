"""The reader's entry point, which detects a file's format and calls the parser for it."""

import re
from typing import Any

from explorer.reading.columns import holds_geometries
from explorer.reading.decoding import decode
from explorer.reading.detect_table import looks_like_table, looks_like_wkt
from explorer.reading.formats import gps_xml, meshes, outlines, tsplib, unsupported
from explorer.reading.formats.code_text import read_code
from explorer.reading.formats.delimited import read_delimited
from explorer.reading.formats.nested_data import read_json
from explorer.reading.formats.npy import read_npy
from explorer.reading.formats.wkt import read_wkt
from explorer.reading.formats.xlsx import read_workbook
from explorer.reading.sheet import Sheet
from explorer.reading.source import MAX_DEPTH, Source

_HEAD_CHARS = 20_000
_BY_SIGNATURE = {
    gps_xml.GPX.match: gps_xml.read_gpx,
    gps_xml.KML.match: gps_xml.read_kml,
    meshes.PLY.match: meshes.read_ply,
    meshes.OFF.match: meshes.read_off,
    outlines.PTS.match: outlines.read_pts,
    outlines.TPS.match: outlines.read_tps,
    tsplib.TSPLIB.search: tsplib.read_tsplib,
}
_BY_SHAPE = {  # these formats look like tables, and only their numbers reveal them
    meshes.is_node: meshes.read_node,
    meshes.is_bare_off: meshes.read_off,
    outlines.is_cellpose: outlines.read_cellpose,
}


def read_sheet(data: bytes, name: str, **options: Any) -> Sheet:
    """Parse a file of any supported format, or raise ValueError. `options` are as for `Source`."""
    source = Source(name, **options)
    unsupported.refuse_by_bytes(data, source)
    try:
        if data.startswith((b"\x93NUMPY", b"PK\x03\x04")):
            sheet = read_workbook(data, source) if data[:1] == b"P" else read_npy(data, source)
        else:
            text, notes = decode(data, source)
            sheet = _read_text(text, source)
            sheet.notes += notes
    except RecursionError:
        source.check_depth(MAX_DEPTH + 1)
    source.check_size(len(sheet.lines), "rows")
    if not sheet.axes and any(holds_geometries(sheet, i) for i in range(len(sheet.names))):
        sheet.object_column = sheet.add_column("feature", range(1, len(sheet.lines) + 1))
    return sheet


def _read_text(text: str, source: Source) -> Sheet:
    if not text or text.isspace():
        raise ValueError(f"{source} is empty: it has no row with two numbers in it.")
    if "```" in text[:_HEAD_CHARS]:  # pasted with its Markdown fence
        text = re.sub(r"(?m)^```.*", "", text)
    head = text[:_HEAD_CHARS]
    for matches, read in _BY_SIGNATURE.items():
        if matches(head):
            return read(text, source)
    unsupported.refuse_by_text(text, source)
    if re.match(r"[\s\x1e]*[\[{]", head) and (sheet := read_json(text, source)):
        return sheet
    for has_shape, read in _BY_SHAPE.items():
        if source.header is not False and has_shape(text, source):
            return read(text, source)
    if looks_like_table(head):
        return read_delimited(text, source)
    return read_wkt(text, source) if looks_like_wkt(head) else read_code(text, source)
