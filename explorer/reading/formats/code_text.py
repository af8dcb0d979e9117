"""Lists of points pasted from Python, NumPy, C++, MATLAB, GeoGebra and so on. Nothing is run."""

import re
from typing import Any

from explorer.reading.cells.numbers import looks_numeric
from explorer.reading.cells.points import BRACKETED_PAIR, split_pair
from explorer.reading.column_names import names_both_axes
from explorer.reading.formats.code_parser import Parser, Statement
from explorer.reading.formats.nested_data import ParsedDict, has_records, read_nested
from explorer.reading.sheet import Sheet, SkippedRow
from explorer.reading.source import Source

_OPTION = re.compile(r"^[ \t]*([kp]) = (\d+(?:\.\d+)?|inf)[ \t]*$", re.MULTILINE)
_PAIR = re.compile(BRACKETED_PAIR.replace(r"[(\[]", r"[(\[{]").replace(r"[)\]]", r"[)\]}]"))


def read_code(text: str, source: Source) -> Sheet:
    """Return a sheet of the points in some code. Lines such as "k = 3" become its settings."""
    source.check_size(sum(map(text.count, ",;([{\n")), "values", per_point=6, spare=1000)
    statements = list((parser := Parser(text, source)).statements())
    numeric = [statement for statement in statements if _holds_numbers(statement.value)]
    document, used = _as_lists_of_points(numeric) or _as_points_or_axes(numeric)
    if not used:
        raise ValueError(f"{source} has no row with two numbers in it.")
    sheet, kept = read_nested(document, source, "List from code"), set(map(id, used))
    if sheet.names == ["column 1", "column 2", "label"]:  # so that x = 1, 2, 3 is not taken for ids
        sheet.axes = 0, 1
    skipped = [
        SkippedRow(s.line, [s.text], "outside the list that was read")
        for s in statements
        if id(s) not in kept and re.search(r"\d", s.text) and not _OPTION.match(s.text)
    ] + _points_in_comments(parser.comments, sheet)
    if sheet.unit == "line":
        sheet.skipped, sheet.settings = skipped, dict(_OPTION.findall(text))
    else:
        sheet.notes += [f"Skipped line {row.line}, {row.why}." for row in skipped[:3]]
    return sheet


def _points_in_comments(comments: list[tuple[int, str]], sheet: Sheet) -> list[SkippedRow]:
    fits_columns = sheet.names[:2] == ["column 1", "column 2"]
    return [
        SkippedRow(line, cells if fits_columns else [comment], "commented out")
        for line, comment in comments
        for pair in _PAIR.findall(comment) or [comment.lstrip("#/%*").strip(" ,;")]
        if (cells := split_pair(pair))
    ]


def _as_lists_of_points(statements: list[Statement]) -> tuple[Any, list[Statement]] | None:
    """Return the lists of points as one document, and their statements. None if there are none."""
    lists = [s for s in statements if _holds_lists(s.value)]
    by_name = {s.name: s for s in lists[::-1]}
    for wanted in ["points"], ["first", "second"]:  # the names that `farpoint check` prints
        lists = [by_name[name] for name in wanted] if by_name.keys() >= set(wanted) else lists
    names, values = [s.name for s in lists], [s.value for s in lists]
    if len(lists) < 2 or not any(names):
        return (values if len(lists) > 1 else values[0], lists) if lists else None
    names = names if _are_distinct(names) else list(map(str, range(1, len(lists) + 1)))
    return dict(zip(names, values, strict=True)), lists


def _as_points_or_axes(statements: list[Statement]) -> tuple[Any, list[Statement]]:
    """Read the statements as separate lists of x and of y, or else as one point each."""
    while len(statements) > 2 and _is_title(*statements[:3]):
        statements = statements[1:]
    names = [s.name for s in statements]
    if len(set(names)) < 2:
        return [s.value for s in statements], statements
    are_long = all(len(s.value) > 3 for s in statements)
    if _are_distinct(names) and (are_long or (len(names) <= 3 and names_both_axes(names))):
        return {s.name: s.value for s in statements}, statements
    return list(map(_labelled, statements)), statements


def _are_distinct(names: list[str]) -> bool:
    return all(names) and len(set(names)) == len(names)


def _is_title(first: Statement, second: Statement, third: Statement) -> bool:
    """Return whether `first` is a line like "Survey (2011, 2021)", punctuated unlike the rest."""
    styles = [(bool(s.name), set("=:,") & set(s.text)) for s in (first, second, third)]
    is_worded = first.name and first.line < second.line and not re.search("[=:]", first.text)
    return bool(is_worded) and styles[0] != styles[1] == styles[2]


def _labelled(statement: Statement) -> ParsedDict:
    """Convert a statement such as A=(1, 2) to a record, with the statement's name as its label."""
    value = statement.value
    cells = value if isinstance(value, dict) else {f"column {i}": v for i, v in enumerate(value, 1)}
    return ParsedDict(statement.line, cells | {"label": statement.name})


def _holds_lists(value: Any) -> bool:
    items = value.values() if isinstance(value, dict) else ()
    return has_records(value) or any(isinstance(item, list | dict) for item in items)


def _holds_numbers(value: Any) -> bool:
    """Return whether a list or dictionary has a number at any depth. A lone (3) does not count."""
    if not isinstance(value, list | dict):
        return False
    items = list(value.values() if isinstance(value, dict) else value)
    numbers = (looks_numeric(i) if isinstance(i, str) else _holds_numbers(i) for i in items)
    return any(numbers) and (len(items) > 1 or not isinstance(items[0], str))
