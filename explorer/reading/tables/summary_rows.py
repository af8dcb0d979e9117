"""Skipping rows that summarise the other rows, such as Total, or ImageJ's Mean, SD, Min and Max."""

from collections import Counter

from explorer.reading.sheet import Sheet

_TOTALS = {"total", "totals", "grand total", "subtotal"}
_STATISTICS = _TOTALS | {"sum", "mean", "average", "avg", "median", "stdev", "stddev", "std dev"}
_STATISTICS |= {"std. dev.", "standard deviation", "variance", "minimum", "maximum"}
_AMBIGUOUS = {"min", "max", "sd", "std", "se", "sem", "n", "count", "range"}
_SPELLINGS = {
    space + spelt + colon
    for word in _STATISTICS | _AMBIGUOUS
    for spelt in (word, word.upper(), word.title(), word.capitalize(), word.replace("stdd", "StdD"))
    for space in ("", " ")
    for colon in ("", ":", " ")
} | {"StDev"}


def without_summaries(sheet: Sheet) -> Sheet:
    """Return the sheet without its summary rows. If all rows look like summaries, keep them."""
    rows: set[int] = set()
    for column in sheet.cells:
        if isinstance(column, list) and not _SPELLINGS.isdisjoint(column):
            rows |= _find_summaries(column, sheet)
    if len(rows) == len(sheet.lines):
        return sheet
    verb = "sums" if len(rows) == 1 else "sum"
    return sheet.without_rows(rows, f"which {verb} up the others")


def _find_summaries(cells: list[str], sheet: Sheet) -> set[int]:
    """Return the indices of the rows that this column's `cells` label as summaries.

    Max could be a person and SD a state, so such words count only next to another summary word. If
    the last row is kept despite such a label, a note is added to the sheet.
    """
    words = {row: cell.strip(" :").lower() for row, cell in enumerate(cells) if cell in _SPELLINGS}
    uses = Counter(words.values())
    last = len(cells) - 1
    rows = {
        row
        for row, word in words.items()
        if uses[word] == 1 or (word in _TOTALS and 3 * uses[word] <= len(cells))
    }
    found = {row for row in rows if words[row] in _STATISTICS or {row - 1, row + 1} & rows}
    # In the middle of a table, Sum or "SD, SE" are more likely to be names.
    ending = next(row for row in range(last, -2, -1) if row not in found)
    found = {row for row in found if row > ending or words[row] in _TOTALS | {"mean", "average"}}
    if last in rows - found and words[last] in ("min", "max", "sd", "std"):
        sheet.notes.append(
            f"Read {sheet.unit} {sheet.lines[last]} as a point called {cells[last].strip()}, "
            "though it may sum up the others."
        )
    return found
