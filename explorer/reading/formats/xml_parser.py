"""A streaming XML parser for GPX and KML. Entity declarations are refused, never expanded."""

from collections.abc import Callable, Mapping
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from explorer.reading.source import CELLS_PER_POINT, Source


class Element(NamedTuple):
    """An XML element, with its own text but without its children."""

    path: tuple[str, ...]
    """The tag names from the root down to this element, without namespace prefixes."""
    attributes: Mapping[str, str]
    text: str
    line: int


def walk_xml(text: str, source: Source, visit: Callable[[Element], None]) -> None:
    """Parse XML, and call `visit` on each element as it closes, so children come before parents."""
    source.check_size(text.count("<"), "tags", per_point=CELLS_PER_POINT)
    source.check_size(text.count("="), "attributes", per_point=4, spare=1000)
    parser = expat.ParserCreate()
    opened: list[tuple[tuple[str, ...], Mapping[str, str], list[str], int]] = [((), {}, [], 0)]
    body = text.lstrip()  # a paste may start with blank lines, which XML does not allow
    skipped = text.count("\n", 0, len(text) - len(body))

    def start(tag: str, attributes: Mapping[str, str]) -> None:
        source.check_depth(len(opened))
        path = (*opened[-1][0], tag.rpartition(":")[2])
        opened.append((path, attributes, [], parser.CurrentLineNumber + skipped))

    def end(_: str) -> None:
        path, attributes, pieces, line = opened.pop()
        visit(Element(path, attributes, "".join(pieces).strip(), line))

    def refuse(*_: object) -> NoReturn:
        raise ValueError(f"{source} declares entities, which are never expanded. Take them out.")

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = lambda piece: opened[-1][2].append(piece)
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse
    parser.buffer_text = True
    try:
        parser.Parse(body, True)
    except expat.ExpatError as error:
        reason = expat.ErrorString(error.code)
        raise source.fault(error.lineno + skipped, f"this is not valid XML ({reason}).") from None
