"""What stands beside the stage: code, tables, charts, the strip of pairs and the answer.

Each is drawn from the top of an area, and returns how far down it came.
"""

from typing import Any, cast

import numpy as np
from fontTools.pens.recordingPen import RecordingPen  # type: ignore[import-untyped]
from fontTools.svgLib.path import parse_path  # type: ignore[import-untyped]
from matplotlib.path import Path

from algorithms.geometry.arrays import Floats
from explorer.exports.pictures.paper import (
    COLOURS,
    POINTS_PER_PIXEL,
    Area,
    Paper,
    shortened,
    width_of,
)
from explorer.films.film import Answer, ChartCard, Fault, Film, Frame, PairStrip, TableCard

_TITLE, _ROW = 22, 17.5
_MONO, _MONO_EM = ["monospace", "DejaVu Sans"], 0.602
_MOST_LINES = 16
_ANCHORS = {"start": "left", "middle": "center", "end": "right"}


def draw_code(paper: Paper, area: Area, film: Film, frame: Frame, size: float) -> float:
    """The pseudocode or, of someone's own code, the source round the current line."""
    lines = [(text, label == frame["line"]) for label, text in film["pseudocode"]]
    if film["traced"]:
        file, current = frame["source"]
        source = film["sources"][file]["text"].expandtabs(4).splitlines()
        lines = [(text, number == current) for number, text in enumerate(source, 1)]
    lines = lines[_window(len(lines), [now for _, now in lines], _MOST_LINES)]
    if not lines:
        return area.top
    longest = max(len(text) for text, _ in lines) + 2
    size = max(10, min(size, area.width / longest / _MONO_EM, area.height / len(lines) / 1.6))
    room = int(area.width / size / _MONO_EM) - 1
    for row, (text, now) in enumerate(lines):
        top = area.top + row * 1.6 * size
        if now:
            paper.box(Area(area.left, top, area.width, 1.6 * size), "current", 0.25)
        text = text if len(text) <= room else text[: room - 1] + "…"
        left = area.left + (0.6 + len(text) - len(text.lstrip())) * _MONO_EM * size
        paper.text(left, top + 0.8 * size, text.strip(), size, family=_MONO)
    return area.top + len(lines) * 1.6 * size


def draw_card(paper: Paper, area: Area, card: TableCard | ChartCard) -> float:
    if "rows" in card:
        return _draw_table(paper, area, cast(TableCard, card))
    return _draw_sketch(paper, area, card)


def draw_answer(paper: Paper, area: Area, answer: Answer) -> float:
    below = _draw_title(paper, area, "Answer")
    bottom = paper.paragraph(below._replace(height=34), answer["value"], 24, weight="bold")
    return paper.paragraph(area.below(bottom + 2), answer["detail"], 13.5, "soft")


def draw_fault(paper: Paper, area: Area, fault: Fault) -> float:
    below = _draw_title(paper, area, "✗ A check failed")
    words = f"{fault['detail']} This does not hold: “{fault['check']}”"
    return paper.paragraph(below, words, 13.5, "rejected")


def draw_work(paper: Paper, area: Area, film: Film, step: int) -> float:
    if strip := film.get("strip"):
        measured = strip["measuredAt"] <= step
        title = f"{measured.sum():,} of {len(measured):,} pairs measured"
        bars = _draw_title(paper, area, title)._replace(height=36)
        _draw_strip(paper, bars, strip, step, answered=step == len(film["frames"]) - 1)
        paper.text(bars.left, bars.bottom + 9, "shortest", 10.5, "soft")
        paper.text(bars.right, bars.bottom + 9, "longest", 10.5, "soft", ha="right")
        rest = area.below(bars.bottom + 20)
    else:
        rest = _draw_title(paper, area, "Work so far")
    return paper.paragraph(rest, film["frames"][step]["work"], 12.5, "soft")


def _draw_strip(paper: Paper, area: Area, strip: PairStrip, step: int, *, answered: bool) -> None:
    pitch = area.width / len(strip["heights"])
    lefts = area.left + pitch * np.arange(len(strip["heights"]))
    tops = area.bottom - 2 - strip["heights"] / 255 * (area.height - 2)
    chosen = np.isin(np.arange(len(lefts)), strip["answer"] if answered else [])
    groups = {"edge": np.ones(len(lefts), bool), "candidate": strip["measuredAt"] <= step}
    for colour, members in (groups | {"best": chosen}).items():
        # Bars too thin to see are widened, and of those within a pixel the longest is enough.
        _, last = np.unique(lefts[members][::-1].round(), return_index=True)
        left, top = lefts[members][::-1][last], tops[members][::-1][last]
        right, bottom = left + max(0.85 * pitch, 1.1), np.full(len(left), area.bottom)
        corners = np.array([(left, bottom), (left, top), (right, top), (right, bottom)])
        if len(left):
            path = Path.make_compound_path_from_polys(corners.transpose(2, 0, 1))
            paper.shape(path, facecolor=COLOURS[colour], linewidth=0, snap=False)


def _draw_title(paper: Paper, area: Area, title: str, aside: str = "") -> Area:
    room = area.width - (width_of(aside, 11.5) + 8 if aside else 0)
    size = max(10.5, min(13, room / max(width_of(title, 1, bold=True), 1)))
    title = shortened(title, room, size, bold=True)
    paper.text(area.left, area.top + 8, title, size, "soft", weight="bold")
    paper.text(area.right, area.top + 8, aside, 11.5, "soft", ha="right")
    return area.below(area.top + _TITLE)


def _draw_table(paper: Paper, area: Area, table: TableCard) -> float:
    head = [list(table["columns"])] if table["columns"] else []
    room = max(1, int((area.height - _TITLE) / _ROW) - len(head))
    count = len(table["rows"])
    shown = range(count)[_window(count, [row == table["mark"] for row in range(count)], room)]
    more = table["hidden"] + count - len(shown)
    top = _draw_title(paper, area, table["title"], f"{more:,} more" if more > 0 else "").top
    rows = [*((None, cells) for cells in head), *((row, table["rows"][row]) for row in shown)]
    if not (columns := max((len(cells) for _, cells in rows), default=0)):
        return top

    ems = [
        max(width_of(cell, 1) for _, cells in rows for cell in cells[column : column + 1]) + 0.7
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
            paper.box(Area(area.left, top, area.width, _ROW), table["role"], 0.16)
        if row is not None and bar and columns > 1:
            length = bar * table["bars"][row]
            paper.box(Area(rights[-2], top + 6, length, _ROW - 12), table["role"], 0.6)
        for column, cell in enumerate(cells):
            x, side = (rights[column], "right") if column else (area.left + 4, "left")
            words, colour = shortened(cell, widths[column], size), "soft" if row is None else "ink"
            paper.text(x, top + _ROW / 2, words, size, colour, ha=side)
        top += _ROW
    return top


def _draw_sketch(paper: Paper, area: Area, sketch: ChartCard) -> float:
    area = _draw_title(paper, area, sketch["title"])
    scale = min(area.width / sketch["size"][0], area.height / sketch["size"][1])
    for drawn in sketch["paths"]:
        colour, pen = COLOURS[drawn["colour"]], drawn["width"] * scale * POINTS_PER_PIXEL
        pieces = [piece * scale + area[:2] for piece in _pieces(drawn["d"])]
        dots = np.array([piece[0] for piece in pieces if (piece == piece[0]).all()])
        if len(dots):  # SVG draws a line of no length as its round cap
            look: Any = {"linestyle": "none", "marker": "o", "markeredgewidth": 0}
            paper.line(dots[:, 0], dots[:, 1], color=colour, markersize=pen, **look)
        if lines := [Path(piece) for piece in pieces if (piece != piece[0]).any()]:
            look = {"facecolor": (colour, drawn["fill"]), "edgecolor": colour, "linewidth": pen}
            paper.shape(Path.make_compound_path(*lines), **look)
    for x, y, anchor, words in sketch["texts"]:
        middle = area.top + (y - 4) * scale
        paper.text(area.left + x * scale, middle, words, 11 * scale, "soft", ha=_ANCHORS[anchor])
    return area.top + sketch["size"][1] * scale


def _pieces(svg_path: str) -> list[Floats]:
    """The vertices of each unbroken line."""
    parse_path(svg_path, pen := RecordingPen())
    pieces: list[list[Any]] = []
    for move, places in pen.value:
        if move == "moveTo":
            pieces.append([])
        pieces[-1] += pieces[-1][:1] if move == "closePath" else places
    return [np.array(piece) for piece in pieces]


def _window(count: int, marked: list[bool], room: int) -> slice:
    """As many rows as there is room for: from the first, unless that would miss the marked one."""
    mark = marked.index(True) if any(marked) else 0
    start = 0 if mark < room else min(mark - room // 2, count - room)
    return slice(start, start + room)
