"""Finding the table among rows of cells: past titles and comments, with a header or without."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from explorer.reading.column_names import names_both_axes
from explorer.reading.columns import Column, Sheet, name_places
from explorer.reading.numbers import looks_numeric

Row = tuple[int, list[str]]
"""Its line in the file, and its cells."""

SAMPLE = 200
MOST_COLUMNS = 2000
_SUMMARY = re.compile(r"\s*((grand )?totals?|sum|mean|average):?\s*", re.IGNORECASE)
_COMMENT_MARKS = ("#", "//", "%")


@dataclass(frozen=True)
class Layout:
    names: list[str]
    """Empty if there is no header."""
    numeric: list[int]
    """The columns that hold numbers."""
    first_line: int
    titles: list[Row]

    def is_comment(self, cells: list[str]) -> bool:
        return _is_comment(cells, self.numeric)

    def sheet(
        self, source: str, columns: list[Column], lines: Sequence[int], mark: str | None
    ) -> Sheet:
        given = self.names or [""] * len(columns)
        names = [name or f"column {i + 1}" for i, name in enumerate(given)]
        notes = self._check_titles(source, len(lines))
        if len(lines) > 1 and any(_SUMMARY.fullmatch(str(column[-1])) for column in columns):
            notes.append(f"Skipped line {lines[-1]}, which sums up the others.")
            columns, lines = [column[:-1] for column in columns], lines[:-1]
        return Sheet(source, names, columns, lines, notes, decimal_mark=mark)

    def _check_titles(self, source: str, rows: int) -> list[str]:
        skipped = [line for line, _ in self.titles]
        words = [cell.strip() for _, cells in self.titles for cell in cells if cell.strip()]
        if not self.names and words and all(word.isascii() and word.isdigit() for word in words):
            if words[-1].lstrip("0") != str(rows):  # the contest format
                raise ValueError(
                    f"{source}, line {skipped[-1]}: this promises {words[-1]:.20} points, but "
                    f"{rows:,} follow."
                )
            return []
        return [f"Skipped {name_places('line', skipped)}, above the table."] if skipped else []


def find_layout(sample: list[Row]) -> Layout | None:
    """None if no row has two numbers."""
    numbers = [[i for i, cell in enumerate(cells) if looks_numeric(cell)] for _, cells in sample]
    full = [
        row for row, (_, cells) in zip(numbers, sample, strict=True)
        if len(row) > 1 and not _is_comment(cells, row)
    ]  # fmt: skip
    tally = Counter(i for row in full for i in row)
    numeric = sorted(i for i, count in tally.items() if 2 * count >= len(full))
    rows = [row for row in sample if not _is_comment(row[1], numeric)]
    held = [sum(looks_numeric(cells[i]) for i in numeric if i < len(cells)) for _, cells in rows]
    first = next((r for r, count in enumerate(held) if count > 1), None)
    if first is None:
        return None

    header = _find_header(rows[: first + 1], held, numeric[-1] + 1)
    if header is None:
        start = next((r for r in range(first) if held[r] and _filled(rows[r][1]) > 1), first)
        above = [cells for line, cells in sample if line < rows[start][0]]
        return Layout(_names_in_comment(above), numeric, rows[start][0], rows[:start])
    names, titles = [name.strip() for name in rows[header][1]], rows[:header]
    if titles and len(set(names)) < len(names) and _filled(titles[-1][1]) > 1:
        names = _under_groups(names, titles.pop()[1])
    return Layout(names, numeric, rows[header][0] + 1, titles)


def read_table(rows: Iterable[Row], layout: Layout, source: str, mark: str | None) -> Sheet:
    body, switched_off = [], []
    for line, cells in rows:
        if layout.is_comment(cells):
            switched_off += [line] * looks_numeric(cells[0].lstrip("#/% "))
        elif line >= layout.first_line:
            body.append((line, cells))
    widths = Counter(_width(cells) for _, cells in body)
    usual = widths.most_common(1)[0][0] if body else 0
    if usual == len(layout.names) + 1 and len(widths) == 1 and _starts_with_row_names(body, layout):
        layout.names.insert(0, "")
    width = len(layout.names) or max(usual, layout.numeric[-1] + 1)
    if width > MOST_COLUMNS:
        raise ValueError(f"{source} has {width:,} columns, and the limit is {MOST_COLUMNS:,}.")
    for line, cells in body if max(widths, default=0) > width else ():
        extra = [cell for cell in cells[width:] if cell.strip()]
        # Its cells may have shifted, and a shifted cell would be a wrong point.
        if (
            extra
            and not extra[0].lstrip().startswith(_COMMENT_MARKS)
            and (layout.names or looks_numeric(extra[0]))
        ):
            raise ValueError(
                f"{source}, line {line}: {_width(cells)} cells, where the table has {width} "
                "columns. Put quotes round a cell that holds the separator."
            )
    columns: list[Column] = [
        [cells[i] if i < len(cells) else "" for _, cells in body] for i in range(width)
    ]
    sheet = layout.sheet(source, columns, [line for line, _ in body], mark)
    if switched_off:
        sheet.notes.append(f"Skipped {name_places('line', switched_off)}, commented out.")
    return sheet


def _find_header(rows: list[Row], held: list[int], width: int) -> int | None:
    *above, (_, first) = rows
    if first[:3] == ["", "0", "1"] and not above:  # how pandas names columns that have no names
        return 0
    wordy = [r for r, (_, cells) in enumerate(above) if not held[r] and _could_be_names(cells)]
    wide = [r for r in wordy if len(above[r][1]) >= width - 1]
    if named := [r for r in wordy if names_both_axes(above[r][1])]:
        return named[-1]
    return next((r for r in wide[::-1] if _width(above[r][1]) <= len(first)), None)


def _could_be_names(cells: list[str]) -> bool:
    """A title fills the first cell alone, and an index column may have no name."""
    return _filled(cells[1:]) > 0


def _names_in_comment(above: list[list[str]]) -> list[str]:
    """NumPy and gnuplot write the header as a comment."""
    for first, *rest in above[::-1]:
        names = [name.strip() for name in [first.lstrip("#/% "), *rest] if name.strip()]
        if first.startswith(_COMMENT_MARKS) and names_both_axes(names):
            return names
    return []


def _under_groups(names: list[str], groups: list[str]) -> list[str]:
    """Two header rows. A merged cell has its text only in its first column."""
    group, joined = "", []
    for name, above in zip_longest(names, groups[: len(names)], fillvalue=""):
        group = above.strip() or group
        joined.append(f"{group} {name}".strip())
    return joined


def _starts_with_row_names(body: list[Row], layout: Layout) -> bool:
    """R writes no name above its row names."""
    counted = all(cells[0] == str(number) for number, (_, cells) in enumerate(body, 1))
    return bool(layout.names) and (counted or 0 not in layout.numeric)


def _is_comment(cells: list[str], numeric: list[int]) -> bool:
    first = cells[0].lstrip()
    if not first.startswith(_COMMENT_MARKS):
        return False
    if first == "#" and names_both_axes(cells[1:]) and len(cells) > max(numeric, default=0) == 2:
        return 0 not in numeric  # "#" heads a column of row numbers
    rest = first.lstrip("#/%")
    if rest[:1] == " " or len(first) - len(rest) == len(first) < 3:
        return True
    if 0 in numeric and looks_numeric(rest):  # a row that somebody has switched off
        return True
    # Beside a number, "#12" is a label, and "#N/A" or "####" is a spreadsheet's complaint.
    return not any(looks_numeric(cells[i]) for i in numeric if 0 < i < len(cells))


def _filled(cells: list[str]) -> int:
    return sum(bool(cell.strip()) for cell in cells)


def _width(cells: list[str]) -> int:
    width = len(cells)
    while width and not cells[width - 1].strip():
        width -= 1
    return width
