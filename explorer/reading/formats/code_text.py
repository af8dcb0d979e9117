"""Lists of points pasted from Python, NumPy, C++, MATLAB, GeoGebra and similar sources.

The code is parsed, and never run.
"""

import re
from dataclasses import replace
from typing import Any

from explorer.reading.cells.numbers import looks_numeric
from explorer.reading.cells.pairs import BRACKETED_PAIR, split_pair
from explorer.reading.column_names import names_both_axes
from explorer.reading.formats.code_parser import Statement, parse_statements
from explorer.reading.formats.nested_data import ParsedDict, ParsedList, has_records, read_nested
from explorer.reading.sheet import Sheet
from explorer.reading.sheet_data import SkippedRow
from explorer.reading.source import Source

_FORMAT = "List from code"
_OPTION = re.compile(r"^[ \t]*([kp]) = (\d+(?:\.\d+)?|inf)[ \t]*$", re.MULTILINE)
_PAIR = re.compile(BRACKETED_PAIR.replace(r"[(\[]", r"[(\[{]").replace(r"[)\]]", r"[)\]}]"))


def read_code(text: str, source: Source) -> Sheet:
    """Parse source code, and return a sheet of the points in its lists.

    Other statements that contain digits, and points in comments, are reported as skipped. Lines
    such as "k = 3" and "p = 2" become the sheet's settings.
    """
    source.check_size(sum(map(text.count, ",;([{\n")), "values", per_point=6, spare=1000)
    statements, comments = parse_statements(text, source)
    document, used = _choose_points([s for s in statements if _holds_numbers(s.value)])
    if not used:
        raise ValueError(f"{source} has no row with two numbers in it.")
    sheet = read_nested(document, source, _FORMAT)
    if sheet.names == ["column 1", "column 2", "label"]:  # so that x = 1, 2, 3 is not taken for ids
        sheet = replace(sheet, axes=(0, 1))

    kept = set(map(id, used))
    skipped = [
        SkippedRow(s.line, [s.text], "outside the list that was read")
        for s in statements
        if id(s) not in kept and re.search(r"\d", s.text) and not _OPTION.match(s.text)
    ]
    if sheet.unit == "line":
        plain = sheet.names[:2] == ["column 1", "column 2"]
        for line, comment in comments:
            for pair in _PAIR.findall(comment) or [comment.lstrip("#/%*").strip(" ,;")]:
                if cells := split_pair(pair):
                    skipped.append(SkippedRow(line, cells if plain else [comment], "commented out"))
        return replace(sheet, skipped=skipped, settings=dict(_OPTION.findall(text)))
    sheet.notes.extend(f"Skipped line {row.line}, {row.why}." for row in skipped[:3])
    return sheet


def _choose_points(statements: list[Statement]) -> tuple[Any, list[Statement]]:
    """Return the data that holds the points, and the statements from which that data was taken.

    Lists of points are preferred. Next come separate lists for x and y. Failing both, each
    statement is taken as one point.
    """
    if tables := [s for s in statements if has_records(s.value) or _holds_lists(s.value)]:
        for wanted in ["first", "second"], ["points"]:  # the names `farpoint check` prints
            named = [next((s for s in tables if s.name == name), None) for name in wanted]
            if None not in named:
                tables = list(filter(None, named))
                break
        if len(tables) == 1:
            return tables[0].value, tables
        if not any(s.name for s in tables):
            return [s.value for s in tables], tables
        names = [s.name for s in tables]
        distinct = all(names) and len(set(names)) == len(names)
        return {s.name if distinct else str(n): s.value for n, s in enumerate(tables, 1)}, tables
    names = [s.name for s in statements]
    if len(statements) > 2 and _is_title(*statements[:3]):
        return _choose_points(statements[1:])
    if len(names) > 1 and all(names) and len(set(names)) == len(names):
        long = all(len(s.value) > 3 for s in statements)
        if long or (len(names) <= 3 and names_both_axes(names)):
            return {s.name: s.value for s in statements}, statements
    if not any(names) or len(set(names)) == 1:
        return [s.value for s in statements], statements
    return list(map(_labelled, statements)), statements


def _is_title(first: Statement, second: Statement, third: Statement) -> bool:
    """Return whether `first` is a title, such as "Survey (2011, 2021)", and not a point.

    A title has its own line, and is punctuated differently from the two statements after it.
    """

    def style(statement: Statement) -> tuple[bool, ...]:
        return bool(statement.name), *(sign in statement.text for sign in "=:,")

    worded = first.name and first.line < second.line and not re.search("[=:]", first.text)
    return bool(worded) and style(first) != style(second) == style(third)


def _labelled(statement: Statement) -> ParsedDict:
    """Convert a statement such as A=(1, 2) to a record, with the statement's name as its label."""
    value = statement.value
    cells = value if isinstance(value, dict) else {f"column {i}": v for i, v in enumerate(value, 1)}
    return ParsedDict(statement.line, cells | {"label": statement.name})


def _holds_lists(value: Any) -> bool:
    return isinstance(value, dict) and any(isinstance(v, list | dict) for v in value.values())


def _holds_numbers(value: Any) -> bool:
    """Return whether a value is a list or dictionary with a number in it, at any depth.

    A single number in brackets does not count.
    """
    if not isinstance(value, ParsedList | ParsedDict):
        return False
    items = list(value.values() if isinstance(value, dict) else value)
    numbers = (looks_numeric(i) if isinstance(i, str) else _holds_numbers(i) for i in items)
    return any(numbers) and (len(items) > 1 or not isinstance(items[0], str))
