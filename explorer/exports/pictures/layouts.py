"""The two layouts of a step: a picture with one large stage, and a slide with room for a proof."""

from collections.abc import Callable
from functools import partial

from matplotlib.figure import Figure

from explorer.exports.pictures.canvas import Area, Canvas, text_width, truncate
from explorer.exports.pictures.cards import draw_answer, draw_card, draw_code, draw_fault, draw_work
from explorer.exports.pictures.stage import Stage, draw_legend
from explorer.films.film_reader import FilmReader, StageContent

_GAP = 24
_MIN_CARD_HEIGHT = 60
_MAX_CARD_WIDTH, _MAX_CARDS = 380, 5


def draw_picture(reader: FilmReader, step: int, turned: float = 1) -> Figure:
    """Return a figure of one step, with a large stage and, beside it, the code and the cards.

    `turned`, from 0 to 1, is how far the support lines have turned since the previous step.
    """
    canvas, film, frame = Canvas(), reader.film, reader.film["frames"][step]
    _draw_stage(canvas, Area(20, 16, 830, 550), reader, reader.content(step, turned), 1.18)
    _draw_sentence(canvas, Area(20, 622, 830, 84), frame["text"], _accent_colour(reader, step), 20)

    side = Area(874, 16, 386, 690)
    canvas.paragraph(side._replace(height=32), film["title"], 23, weight="bold")
    position = f"{frame['phase']} · step {step + 1:,} of {reader.last + 1:,}"
    canvas.paragraph(side.below(50)._replace(height=22), position, 15.5, "soft")
    top = draw_code(canvas, side.below(84)._replace(height=300), film, frame, 15) + 18
    cards = _card_drawers(canvas, reader, step)
    for done, draw in enumerate(cards):
        if (room := side.bottom - top) < _MIN_CARD_HEIGHT:
            break
        height = max(_MIN_CARD_HEIGHT, room / (len(cards) - done))
        top = draw(side.below(top)._replace(height=height)) + 16
    return canvas.figure


def draw_slide(reader: FilmReader, step: int, *, use_summary: bool) -> Figure:
    """Return a slide of one step: the stage on the left, and the proof or the code on the right.

    The stage is in the same position on every slide. With `use_summary`, a key step shows its
    summary in place of its own sentence, and the heading gives its number among the key steps.
    """
    canvas, film, frame = Canvas(), reader.film, reader.film["frames"][step]
    _draw_heading(canvas, reader, step, use_summary)
    left, right = Area(20, 66, 608, 356), Area(652, 66, 608, 356)
    _draw_stage(canvas, left, reader, reader.content(step), 0.95)
    sentence = (use_summary and frame["summary"]) or frame["text"]
    accent = _accent_colour(reader, step)
    _draw_sentence(canvas, Area(left.left, 468, left.width, 96), sentence, accent, 19)

    beneath = Area(right.left, 468, right.width, 96)
    if proof := frame.get("proof"):
        _draw_stage(canvas, right, reader, reader.proof(proof, step), 0.95, whole_discs=True)
        _draw_sentence(canvas, beneath, proof["text"], "candidate", 16.5, lead="Why?")
    else:
        draw_code(canvas, right, film, frame, 18)
        if idea := film["opening"]["idea"]:
            _draw_sentence(canvas, beneath, idea, "structure", 16.5, lead="Idea")

    cards = _card_drawers(canvas, reader, step)[: _MAX_CARDS - 1]
    width = min(_MAX_CARD_WIDTH, (1240 + _GAP) / (len(cards) + 1) - _GAP)
    canvas.box(Area(20, 571, 1240, 1), "edge")
    for column, draw in enumerate(cards):
        draw(Area(20 + column * (width + _GAP), 581, width, 130))
    if "work" in film and not film["traced"]:  # the work of traced code is not counted
        draw_work(canvas, Area(1260 - width, 581, width, 130), film, step)
    return canvas.figure


def _draw_heading(canvas: Canvas, reader: FilmReader, step: int, use_summary: bool) -> None:
    film, keys = reader.film, reader.key_steps
    position = f"step {step + 1:,} of {reader.last + 1:,}"
    if use_summary and step in keys:
        position = f"key step {keys.index(step) + 1} of {len(keys)} · {position}"
    canvas.text(1260, 24, position, 13.5, "soft", ha="right")
    phase = film["frames"][step]["phase"]
    title = film["title"] if phase in film["title"] else f"{film['title']}: {phase}"
    room = 1240 - text_width(position, 13.5) - _GAP
    canvas.text(20, 23, truncate(title, room, 21, bold=True), 21, weight="bold")
    canvas.paragraph(Area(20, 39, 1240, 21), film["opening"]["picture"]["text"], 14.5, "soft")


def _draw_stage(
    canvas: Canvas,
    area: Area,
    reader: FilmReader,
    content: StageContent,
    weight: float,
    *,
    whole_discs: bool = False,
) -> None:
    """Draw a stage in `area`, and its legend below the area."""
    discs = [each.path for each in content.drawings if whole_discs and each.kind == "disc"]
    Stage(canvas, area, reader.film, weight, discs).draw(content)
    beneath = Area(area.left, area.bottom + 4, area.width, 41 * weight)
    draw_legend(canvas, beneath, content.legend, 12.5 * weight)


def _draw_sentence(
    canvas: Canvas, area: Area, words: str, colour: str, size: float, lead: str = ""
) -> None:
    """Draw a paragraph with a coloured bar on its left, and `lead` in bold before it."""
    indent = 14.0
    if lead:
        canvas.text(area.left + indent, area.top + 0.66 * size, lead, size, weight="bold")
        indent += text_width(lead, size, bold=True) + 10
    inner = Area(area.left + indent, area.top, area.width - indent, area.height)
    bottom = canvas.paragraph(inner, words, size)
    canvas.box(Area(area.left, area.top, 4, bottom - area.top), colour)


def _accent_colour(reader: FilmReader, step: int) -> str:
    """Return the colour of the bar beside a step's sentence. The last step's shows the outcome."""
    if step < reader.last:
        return "current"
    return "rejected" if reader.film["fault"] else "best"


def _card_drawers(canvas: Canvas, reader: FilmReader, step: int) -> list[Callable[[Area], float]]:
    """Return a function for each card of a step. Each draws in an area and returns its bottom y."""
    cards: list[Callable[[Area], float]] = []
    shown = reader.cards(step)
    if (fault := reader.film["fault"]) and fault["step"] <= step:
        cards.append(partial(draw_fault, canvas, fault=fault))
    if step == reader.last and (answer := reader.film.get("answer")):
        cards.append(partial(draw_answer, canvas, answer=answer))
        if answer["table"] and not any("rows" in card for card in shown):
            shown = [answer["table"] | {"title": "Its pairs"}, *shown]
    return cards + [partial(draw_card, canvas, card=card) for card in shown]
