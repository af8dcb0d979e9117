"""Skipping rows that summarise the other rows, such as Total, or ImageJ's Mean, SD, Min and Max."""

from collections import Counter

import numpy as np

from explorer.reading.sheet import Sheet

_TOTALS = {"total", "totals", "grand total", "subtotal"}
_STATISTICS = _TOTALS | {"sum", "mean", "average", "avg", "median", "stdev", "stddev", "std dev"}
_STATISTICS |= {"std. dev.", "standard deviation", "variance", "minimum", "maximum"}
_WORDS = _STATISTICS | {"min", "max", "sd", "std", "se", "sem", "n", "count", "range"}


def skip_summaries(sheet: Sheet) -> None:
    """Skip the sheet's summary rows, unless all its rows look like summaries."""
    rows: set[int] = set()
    for column in (cells for cells in sheet.cells if not isinstance(cells, np.ndarray)):
        words = {cell: word for cell in set(column) if (word := cell.strip(" :").lower()) in _WORDS}
        if words:
            rows |= _find_summaries(
                {i: words[c] for i, c in enumerate(column) if c in words}, sheet
            )
    if len(rows) < len(sheet.lines):
        sheet.skip_rows(rows, f"which {'sums' if len(rows) == 1 else 'sum'} up the others")


def _find_summaries(words: dict[int, str], sheet: Sheet) -> set[int]:
    """Return the rows that are summaries, given the summary word that some rows have as a label."""
    uses, last = Counter(words.values()), len(sheet.lines) - 1
    rare = {
        r for r, w in words.items() if uses[w] <= (max(1, (last + 1) / 3) if w in _TOTALS else 1)
    }
    # Max could be a person and SD a state, so such words count only next to another summary word.
    found = {row for row in rare if words[row] in _STATISTICS or {row - 1, row + 1} & rare}
    # In the middle of a table, Sum or "SD, SE" are more likely to be names.
    ending = next(row for row in range(last, -2, -1) if row not in found)
    if last in rare - found and words[last] in ("min", "max", "sd", "std"):
        doubt = f"Read {sheet.unit} {sheet.lines[last]} as a point called {words[last].title()}"
        sheet.notes.append(f"{doubt}, though it may sum up the others.")
    return {row for row in found if row > ending or words[row] in _TOTALS | {"mean", "average"}}
