"""Recognising files that cannot be read. Each table maps a pattern to what such a file is."""

import re
from contextlib import suppress
from io import BytesIO
from zipfile import ZipFile

from explorer.reading.source import Source

_CSV = "Export its points as CSV"
_GIS = "Export it from your GIS as GeoJSON or CSV"
_MESH = "Export it as ASCII PLY or OFF"

_BY_FIRST_BYTES = {
    rb"\x1f\x8b": "packed with gzip. Unpack it first; if it is R's own data, use write.csv",
    rb"BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd": "a packed archive. Unpack it first",
    rb"\xd0\xcf\x11\xe0": "an old or encrypted Excel file. Save it as xlsx or CSV",
    rb"\x80([\x04\x05]\x95|[\x02\x03][]}c(])": "a pickle, which could run code. Use numpy.save",
    rb"\x00\x00\x27\x0a": f"a shapefile. {_GIS}",
    rb"SQLite format 3": f"a GeoPackage or another SQLite database. {_GIS}",
    rb"fgb\x03": f"FlatGeobuf. {_GIS}",
    rb"PAR1\x15|ARROW1": f"Parquet, Arrow or Feather. {_CSV}",
    rb"\x89HDF|CDF[\x01\x02\x05]": f"HDF5 or netCDF. {_CSV}",
    rb"MATLAB \d\.\d MAT": "a MATLAB file. Save its points with writematrix",
    rb"LASF": "a LAS point cloud. Export it as text, as las2txt does",
    rb"ply\s+(comment.*\s+)*+format\s+binary|\w*OFF BINARY": f"binary PLY or OFF. {_MESH}",
    rb"%PDF-": "a PDF, not text. Copy its table, and paste that",
    rb"\{\\rtf": "rich text. Save it as plain text",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*": "a picture, not text. Digitise it first",
}
_BY_MEMBER = {
    r"\.kml$": "KMZ. Unpack it as a zip file, and open the KML inside",
    r"\.shp$": f"a packed shapefile. {_GIS}",
    r"\.npy$": "a NumPy .npz archive. Save one array with numpy.save",
    r"^content\.xml$": "an OpenDocument file. Save it as xlsx or CSV",
    r"^geogebra\.xml$": "a GeoGebra file. Copy its points, and paste them",
    r"^word/": "a Word document. Copy its table, and paste that",
    r"\.iwa$": "a Numbers document. Export it as xlsx or CSV",
}
_SHORTENED = [
    r"^#.{0,12} [\d,]+ more (rows?|variables?:.*\b(?i:[xy]|lat\w*|lon\w*) <)",  # R's tibble
    r"^# A tibble: (?P<n>\d+) [×x](?!(?s:.*)^ *(?P=n) )",  # the same, without its last row
    r"^ *\[ reached .* omitted \d+ rows|^ *\d+: .*\n *--- *\n *\d+: ",  # R, and its data.table
    r"^First \d+ features:|^only showing top \d+ rows?",  # R's sf, and Spark
    r"^[│ ]*⋮|^│ *[…·] +[┆│]|^ *\d+ rows omitted",  # Julia, Polars and DuckDB
]
_BY_TEXT = {
    r"\A\s*<(?s:.*?)<svg\b|\A\s*<svg\b": f"SVG. {_CSV}",
    r"(?i)\A\s*<(!doctype html|html|table)\b": "HTML. Copy its table, and paste that",
    r"\A\s*<(?s:.*?)<osm\b|\A\s*<osm\b": f"OpenStreetMap XML. {_GIS}",
    r"\A\s*<(?s:.*?)opengis\.net/gml": f"GML. {_GIS}",
    r"\A\s*<(?s:.*?)TrainingCenterDatabase": "TCX. Export it as GPX",
    r"\A\s*<(\?xml|\w[^<>]*>\s*<)": f"XML, but neither GPX nor KML. {_CSV}",
    r"(?m)^v( +[-+.\de]+){3,7} *\n(v|vn|vt|f) ": f"a Wavefront OBJ mesh. {_MESH}",
    r"\A\s*solid\b.*\s+facet normal": f"an STL mesh. {_MESH}",
    r"\A\s*(# vtk DataFile|\$MeshFormat)": f"a VTK or Gmsh mesh. {_MESH}",
    r"(?m)^FIELDS x y.*\nSIZE ": f"a PCD point cloud. {_MESH}",
    r"(?m)^ *0\nSECTION\n": f"a DXF drawing. {_CSV}",
    r"(?m)^\$G[PN](GGA|RMC|GLL),": "an NMEA log. Convert it to GPX, as GPSBabel does",
    r"(?i)\A\s*ncols\s+\d+\s+nrows": f"an Esri grid. {_CSV}",
    r"\A%%MatrixMarket": f"a Matrix Market file. {_CSV}",
    r"(?m)^ *1\.0e[-+]\d+ \*$": "MATLAB's display, with a common factor. Paste mat2str(points)",
    r"(?m)^ *Columns \d+ through \d+": "MATLAB's display, in pieces. Paste mat2str(points')",
    "(?m)" + "|".join(_SHORTENED): "a shortened printout, with rows left out. Save it all as CSV",
}


def refuse_by_bytes(data: bytes, source: Source) -> None:
    """Raise ValueError if the first bytes, or a zip's file names, show an unsupported format."""
    for start, description in _BY_FIRST_BYTES.items():
        if re.match(start, data[:999]):
            raise ValueError(f"{source} is {description}.")
    members = ""
    with suppress(Exception):  # `read_workbook` reports a damaged zip file
        members = "\n".join(ZipFile(BytesIO(data)).namelist()) if data[:2] == b"PK" else ""
    for name, description in _BY_MEMBER.items():
        if re.search(name, members, re.MULTILINE) and "xl/workbook" not in members:
            raise ValueError(f"{source} is {description}.")


def refuse_by_text(text: str, source: Source) -> None:
    """Raise ValueError if the start or the end of a text shows that it cannot be read."""
    ends = text if len(text) < 30_000 else f"{text[:20_000]}\n{text[-2000:]}"
    for pattern, description in _BY_TEXT.items():
        if re.search(pattern, ends):
            raise ValueError(f"{source} is {description}.")
