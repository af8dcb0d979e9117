"""The vertices of meshes: ASCII PLY, OFF (Object File Format), and Triangle's .node and .poly."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from explorer.reading.cells.numbers import parse_number, whole_number
from explorer.reading.sheet import Row, Sheet
from explorer.reading.source import MAX_COLUMNS, Source

_XYZ = ["x", "y", "z"]
PLY = re.compile(r"\s*ply\s+(comment.*\s+)*+format\s+ascii\b")
OFF = re.compile(r"\s*+(?:#.*\s*+)*+(?:ST)?C?N?(4?)(n?)OFF(?=(\s*+(#.*\s*+)*+\d++){2})")


def split_words(text: str) -> Iterator[Row]:
    """Yield the line number and the words of each non-blank line, ignoring comments after #."""
    for number, line in enumerate(re.finditer(r"(?m)^.*", text), 1):
        if words := line[0].partition("#")[0].split(maxsplit=MAX_COLUMNS):
            yield number, words


def read_counted(
    rows: Iterable[Row], line: int, count: int, source: Source, format: str, names: list[str] = _XYZ
) -> Sheet:
    """Read the `count` rows that the header promised on `line`."""
    source.check_size(count, "points")
    found = [(number, words[: len(names)]) for number, words in islice(rows, count)]
    source.check_count(line, count, len(found))
    return Sheet.of_rows(source, format, names, found, axes=(names.index("x"), names.index("y")))


def read_ply(text: str, source: Source) -> Sheet:
    rows, properties, element, line, count, earlier = split_words(text), [], "", 0, 0, 0
    for number, words in rows:
        match words:
            case ["end_header"]:
                break
            case ["element", "vertex" as element, size]:
                line, count = number, whole_number(size) or 0
            case ["element", element, size]:
                earlier += 0 if line else whole_number(size) or 0
            case ["property", kind, *_, name] if element == "vertex":
                properties.append((name, kind == "list"))
    if not {"x", "y"} <= dict(properties).keys():
        raise ValueError(f"{source} is PLY, but its header gives no vertex an x and a y.")
    source.check_columns(len(properties))
    vertices = islice(rows, min(earlier, len(text)), None)
    found = ((number, _ply_vertex(words, properties)) for number, words in vertices)
    return read_counted(found, line, count, source, "PLY")


def _ply_vertex(words: list[str], properties: list[tuple[str, bool]]) -> list[str]:
    """Return x, y and z. A property that is a list has its length, and then that many values."""
    values, at = {}, 0
    for name, is_list in properties:
        values[name] = words[at] if at < len(words) else ""
        at += 1 + (whole_number(values[name]) or 0) if is_list else 1
    return [values.get(axis, "") for axis in "xyz"]


def is_bare_off(text: str, source: Source) -> bool:
    """Return whether the text is OFF without its keyword: three counts, vertices and faces."""
    _, words = next(rows := split_words(text), (0, []))
    vertices, faces, _ = [whole_number(word) or 0 for word in words] if len(words) == 3 else [0] * 3
    if not (vertices and faces and 0 <= text.count("\n") - vertices - faces < 999):
        return False
    source.check_size(vertices + faces, "lines", per_point=4)
    rest = [words for _, words in islice(rows, vertices, None)]
    return len(rest) == faces and all(0 < (whole_number(f[0]) or 0) < len(f) for f in rest)


def read_off(text: str, source: Source) -> Sheet:
    """Read any OFF. In nOFF the dimension comes first. In 4OFF a divisor ends each vertex."""
    keyword = OFF.match(text)
    rows = split_words("\n" * keyword[0].count("\n") + text[keyword.end() :] if keyword else text)
    line, counts = next(rows)
    dimension = (whole_number(counts.pop(0)) or 0) if keyword and keyword[2] else 3
    line, counts = (line, counts) if counts else next(rows, (line, ["0"]))
    is_divided = keyword and keyword[1]
    vertices = ((n, _divided(w, dimension) if is_divided else w[:dimension]) for n, w in rows)
    return read_counted(vertices, line, whole_number(counts[0]) or 0, source, "OFF")


def _divided(words: list[str], dimension: int) -> list[str]:
    *values, divisor = map(parse_number, words[: dimension + 1])
    if not divisor or None in values or len(values) < dimension:
        return [" ".join(words)] * 2  # this is reported as no number
    return [repr((value or 0) / divisor) for value in values]


def is_node(text: str, _: Source) -> bool:
    """Return whether the rows fit a header of count, dimension, attributes and boundary markers."""
    rows = [row[1] for row in islice(split_words(text), 4)]
    header = [whole_number(word) for word in rows[0]] if len(rows) > 2 else []
    if len(header) != 4 or header[1] not in (2, 3) or header[3] not in (0, 1) or None in header:
        return False
    is_numbered = rows[1][0] + rows[2][0] in ("01", "12")
    return is_numbered and len(rows[1]) == 1 + sum(filter(None, header[1:]))


def read_node(text: str, source: Source) -> Sheet:
    line, (count, dimension, *_) = next(rows := split_words(text))
    names = ["node label", *_XYZ[: int(dimension)]]
    return read_counted(rows, line, int(count), source, "Triangle's .node", names)
