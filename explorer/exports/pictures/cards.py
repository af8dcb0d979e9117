"""Drawing of the cards beside the stage: code, tables, charts, the work done and the answer.

Each public function draws from the top of the given area, and returns the y coordinate of the
bottom of what it drew.
"""

from typing import Any, cast

import numpy as np
from fontTools.pens.recordingPen import RecordingPen  # type: ignore[import-untyped]
from fontTools.svgLib.path import parse_path  # type: ignore[import-untyped]
from matplotlib.path import Path

from algorithms.geometry.arrays import Floats
from algorithms.geometry.work import DISTANCES
from explorer.exports.pictures.canvas import COLOURS, PT_PER_PX, Area, Canvas, text_width, truncate
from explorer.films.film import Answer, ChartCard, Fault, Film, Frame, PairStrip, TableCard
from explorer.films.work import work_text

_TITLE, _ROW = 22, 17.5  # the heights of a card's title and of a table's row
_MONO, _MONO_EM = ["monospace", "DejaVu Sans"], 0.602
_MAX_CODE_LINES = 16
_ANCHORS = {"start": "left", "middle": "center", "end": "right"}


def draw_code(canvas: Canvas, area: Area, film: Film, frame: Frame, size: float) -> float:
    """Draw the pseudocode, or a user's traced source code, with the current line highlighted.

    Long code is cut to the part round the current line. `size` is the largest font size to use.
    """
    lines = [(text, label == frame["line"]) for label, text in film["pseudocode"]]
    if film["traced"]:
        file, current = frame["source"]
        source = film["sources"][file]["text"].expandtabs(4).splitlines()
        lines = [(text, number == current) for number, text in enumerate(source, 1)]
    lines = lines[_visible_rows(len(lines), [active for _, active in lines], _MAX_CODE_LINES)]
    if not lines:
        return area.top
    longest = max(len(text) for text, _ in lines) + 2
    size = max(10, min(size, area.width / longest / _MONO_EM, area.height / len(lines) / 1.6))
    room = int(area.width / size / _MONO_EM) - 1
    for row, (text, active) in enumerate(lines):
        top = area.top + row * 1.6 * size
        if active:
            canvas.box(Area(area.left, top, area.width, 1.6 * size), "current", 0.25)
        text = text if len(text) <= room else text[: room - 1] + "…"
        left = area.left + (0.6 + len(text) - len(text.lstrip())) * _MONO_EM * size
        canvas.text(left, top + 0.8 * size, text.strip(), size, family=_MONO)
    return area.top + len(lines) * 1.6 * size


def draw_card(canvas: Canvas, area: Area, card: TableCard | ChartCard) -> float:
    """Draw a table or a chart, with its title."""
    if "rows" in card:
        return _draw_table(canvas, area, cast(TableCard, card))
    return _draw_chart(canvas, area, card)


def draw_answer(canvas: Canvas, area: Area, answer: Answer) -> float:
    below = _draw_title(canvas, area, "Answer")
    bottom = canvas.paragraph(below._replace(height=34), answer["value"], 24, weight="bold")
    return canvas.paragraph(area.below(bottom + 2), answer["detail"], 13.5, "soft")


def draw_fault(canvas: Canvas, area: Area, fault: Fault) -> float:
    """Draw the card that reports a failed check."""
    below = _draw_title(canvas, area, "✗ A check failed")
    words = f"{fault['detail']} This does not hold: “{fault['check']}”"
    return canvas.paragraph(below, words, 13.5, "rejected")


def draw_work(canvas: Canvas, area: Area, film: Film, step: int) -> float:
    """Draw the counts of work done up to `step`, under the strip of pairs if the film has one."""
    if strip := film.get("strip"):
        measured = strip["measuredAt"] <= step
        title = f"{measured.sum():,} of {len(measured):,} pairs measured"
        bars = _draw_title(canvas, area, title)._replace(height=36)
        _draw_strip(canvas, bars, strip, step, answered=step == len(film["frames"]) - 1)
        canvas.text(bars.left, bars.bottom + 9, "shortest", 10.5, "soft")
        canvas.text(bars.right, bars.bottom + 9, "longest", 10.5, "soft", ha="right")
        rest = area.below(bars.bottom + 20)
    else:
        work, counts = film["work"], film["frames"][step]["counts"]
        distances = sum(counts.get(kind, 0) for kind in work["distanceKinds"])
        title = f"{work_text({DISTANCES: distances})} for {work['bruteForce']:,} pairs"
        rest = _draw_title(canvas, area, title)
    return canvas.paragraph(rest, film["frames"][step]["work"], 12.5, "soft")


def _draw_strip(canvas: Canvas, area: Area, strip: PairStrip, step: int, *, answered: bool) -> None:
    """Draw a bar for each pair, coloured if measured by `step`. `answered` marks the answer too."""
    pitch = area.width / len(strip["heights"])
    lefts = area.left + pitch * np.arange(len(strip["heights"]))
    tops = area.bottom - 2 - strip["heights"] / 255 * (area.height - 2)
    chosen = np.isin(np.arange(len(lefts)), strip["answer"] if answered else [])
    groups = {"edge": np.ones(len(lefts), bool), "candidate": strip["measuredAt"] <= step}
    for colour, members in (groups | {"best": chosen}).items():
        # Draw only the tallest bar in each column of pixels, and make it wide enough to see.
        _, last = np.unique(lefts[members][::-1].round(), return_index=True)
        left, top = lefts[members][::-1][last], tops[members][::-1][last]
        right, bottom = left + max(0.85 * pitch, 1.1), np.full(len(left), area.bottom)
        corners = np.array([(left, bottom), (left, top), (right, top), (right, bottom)])
        if len(left):
            path = Path.make_compound_path_from_polys(corners.transpose(2, 0, 1))
            canvas.shape(path, facecolor=COLOURS[colour], linewidth=0, snap=False)


def _draw_title(canvas: Canvas, area: Area, title: str, aside: str = "") -> Area:
    """Draw a card's title, with `aside` on the right, and return the area left below it."""
    room = area.width - (text_width(aside, 11.5) + 8 if aside else 0)
    size = max(10.5, min(13, room / max(text_width(title, 1, bold=True), 1)))
    title = truncate(title, room, size, bold=True)
    canvas.text(area.left, area.top + 8, title, size, "soft", weight="bold")
    canvas.text(area.right, area.top + 8, aside, 11.5, "soft", ha="right")
    return area.below(area.top + _TITLE)


def _draw_table(canvas: Canvas, area: Area, table: TableCard) -> float:
    head = [list(table["columns"])] if table["columns"] else []
    room = max(1, int((area.height - _TITLE) / _ROW) - len(head))
    count = len(table["rows"])
    shown = range(count)[_visible_rows(count, [row == table["mark"] for row in range(count)], room)]
    more = table["hidden"] + count - len(shown)
    top = _draw_title(canvas, area, table["title"], f"{more:,} more" if more > 0 else "").top
    rows = [*((None, cells) for cells in head), *((row, table["rows"][row]) for row in shown)]
    if not (columns := max((len(cells) for _, cells in rows), default=0)):
        return top

    ems = [
        max(text_width(cell, 1) for _, cells in rows for cell in cells[column : column + 1]) + 0.7
        for column in range(columns)
    ]
    size = max(10, min(13, (area.width - 8) / sum(ems)))
    spare = area.width - 8 - size * sum(ems)
    widths = np.array(ems) * size * min(1, (area.width - 8) / (size * sum(ems)))
    bar = max(0, spare) if table["bars"] else 0
    gaps = np.full(columns, max(0, spare - bar) / max(columns - 1, 1))
    gaps[0], gaps[-1] = 0, gaps[-1] + bar
    rights = area.left + 4 + np.cumsum(widths + gaps)
    for row, cells in rows:
        if row is not None and row == table["mark"]:
            canvas.box(Area(area.left, top, area.width, _ROW), table["role"], 0.16)
        if row is not None and bar and columns > 1:
            length = bar * table["bars"][row]
            canvas.box(Area(rights[-2], top + 6, length, _ROW - 12), table["role"], 0.6)
        for column, cell in enumerate(cells):
            x, side = (rights[column], "right") if column else (area.left + 4, "left")
            words, colour = truncate(cell, widths[column], size), "soft" if row is None else "ink"
            canvas.text(x, top + _ROW / 2, words, size, colour, ha=side)
        top += _ROW
    return top


def _draw_chart(canvas: Canvas, area: Area, chart: ChartCard) -> float:
    area = _draw_title(canvas, area, chart["title"])
    scale = min(area.width / chart["size"][0], area.height / chart["size"][1])
    for drawn in chart["paths"]:
        colour, pen = COLOURS[drawn["colour"]], drawn["width"] * scale * PT_PER_PX
        pieces = [piece * scale + area[:2] for piece in _parse_svg_path(drawn["d"])]
        dots = np.array([piece[0] for piece in pieces if (piece == piece[0]).all()])
        if len(dots):  # in SVG, a line of zero length with round caps is a dot
            props: Any = {"linestyle": "none", "marker": "o", "markeredgewidth": 0}
            canvas.line(dots[:, 0], dots[:, 1], color=colour, markersize=pen, **props)
        if lines := [Path(piece) for piece in pieces if (piece != piece[0]).any()]:
            props = {"facecolor": (colour, drawn["fill"]), "edgecolor": colour, "linewidth": pen}
            canvas.shape(Path.make_compound_path(*lines), **props)
    for x, y, anchor, words in chart["texts"]:
        middle = area.top + (y - 4) * scale
        canvas.text(area.left + x * scale, middle, words, 11 * scale, "soft", ha=_ANCHORS[anchor])
    return area.top + chart["size"][1] * scale


def _parse_svg_path(svg_path: str) -> list[Floats]:
    """Return the vertices of each connected piece of an SVG path."""
    parse_path(svg_path, pen := RecordingPen())
    pieces: list[list[Any]] = []
    for command, vertices in pen.value:
        if command == "moveTo":
            pieces.append([])
        pieces[-1] += pieces[-1][:1] if command == "closePath" else vertices
    return [np.array(piece) for piece in pieces]


def _visible_rows(count: int, marked: list[bool], room: int) -> slice:
    """Return at most `room` of `count` rows, chosen to include the first marked row.

    The slice starts at the first row if possible. Otherwise it is centred on the marked row.
    """
    mark = marked.index(True) if any(marked) else 0
    start = 0 if mark < room else min(mark - room // 2, count - room)
    return slice(start, start + room)
