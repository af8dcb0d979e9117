"""The two pictures of a step: a still, with a large stage, and a slide, with its proof."""

from collections.abc import Callable
from functools import partial

from matplotlib.figure import Figure

from explorer.exports.pictures.cards import draw_answer, draw_card, draw_code, draw_fault, draw_work
from explorer.exports.pictures.paper import Area, Paper, shortened, width_of
from explorer.exports.pictures.reel import Reel, View
from explorer.exports.pictures.stage import Stage, draw_legend

_GAP = 24
_LEAST_CARD = 60
_WIDEST_CARD, _MOST_CARDS = 380, 5


def still(reel: Reel, step: int, share: float = 1) -> Figure:
    """`share` is how far the support lines have turned."""
    paper, film, frame = Paper(), reel.film, reel.film["frames"][step]
    _draw_view(paper, Area(20, 16, 830, 550), reel, reel.view(step, share), 1.18)
    _draw_sentence(paper, Area(20, 622, 830, 84), frame["text"], _mood(reel, step), 20)

    side = Area(874, 16, 386, 690)
    paper.paragraph(side._replace(height=32), film["title"], 23, weight="bold")
    place = f"{frame['phase']} · step {step + 1:,} of {reel.last + 1:,}"
    paper.paragraph(side.below(50)._replace(height=22), place, 15.5, "soft")
    top = draw_code(paper, side.below(84)._replace(height=300), film, frame, 15) + 18
    cards = _cards(paper, reel, step)
    for done, draw in enumerate(cards):
        if (room := side.bottom - top) < _LEAST_CARD:
            break
        height = max(_LEAST_CARD, room / (len(cards) - done))
        top = draw(side.below(top)._replace(height=height)) + 16
    return paper.figure


def slide(reel: Reel, step: int, *, summed_up: bool) -> Figure:
    """The stage stays in one place from slide to slide. Beside it is the proof, or the code."""
    paper, film, frame = Paper(), reel.film, reel.film["frames"][step]
    _draw_heading(paper, reel, step, summed_up)
    left, right = Area(20, 66, 608, 356), Area(652, 66, 608, 356)
    _draw_view(paper, left, reel, reel.view(step), 0.95)
    sentence = (summed_up and frame["summary"]) or frame["text"]
    _draw_sentence(paper, Area(left.left, 468, left.width, 96), sentence, _mood(reel, step), 19)

    beneath = Area(right.left, 468, right.width, 96)
    if proof := frame.get("proof"):
        _draw_view(paper, right, reel, reel.proof(proof, step), 0.95)
        _draw_sentence(paper, beneath, proof["text"], "candidate", 16.5, lead="Why?")
    else:
        draw_code(paper, right, film, frame, 18)
        if idea := film["opening"]["idea"]:
            _draw_sentence(paper, beneath, idea, "structure", 16.5, lead="Idea")

    cards = _cards(paper, reel, step)[: _MOST_CARDS - 1]
    width = min(_WIDEST_CARD, (1240 + _GAP) / (len(cards) + 1) - _GAP)
    paper.box(Area(20, 571, 1240, 1), "edge")
    for place, draw in enumerate(cards):
        draw(Area(20 + place * (width + _GAP), 581, width, 130))
    if not film["traced"]:  # its work is not counted
        draw_work(paper, Area(1260 - width, 581, width, 130), film, step)
    return paper.figure


def _draw_heading(paper: Paper, reel: Reel, step: int, summed_up: bool) -> None:
    film, keys = reel.film, reel.key_steps
    place = f"step {step + 1:,} of {reel.last + 1:,}"
    if summed_up and step in keys:
        place = f"key step {keys.index(step) + 1} of {len(keys)} · {place}"
    paper.text(1260, 24, place, 13.5, "soft", ha="right")
    phase = film["frames"][step]["phase"]
    title = film["title"] if phase in film["title"] else f"{film['title']}: {phase}"
    room = 1240 - width_of(place, 13.5) - _GAP
    paper.text(20, 23, shortened(title, room, 21, bold=True), 21, weight="bold")
    paper.paragraph(Area(20, 39, 1240, 21), film["opening"]["picture"]["text"], 14.5, "soft")


def _draw_view(paper: Paper, area: Area, reel: Reel, view: View, weight: float) -> None:
    Stage(paper, area, reel.film, weight).draw(view)
    beneath = Area(area.left, area.bottom + 4, area.width, 41 * weight)
    draw_legend(paper, beneath, view.legend, 12.5 * weight)


def _draw_sentence(
    paper: Paper, area: Area, words: str, colour: str, size: float, lead: str = ""
) -> None:
    indent = 14.0
    if lead:
        paper.text(area.left + indent, area.top + 0.66 * size, lead, size, weight="bold")
        indent += width_of(lead, size, bold=True) + 10
    inner = Area(area.left + indent, area.top, area.width - indent, area.height)
    bottom = paper.paragraph(inner, words, size)
    paper.box(Area(area.left, area.top, 4, bottom - area.top), colour)


def _mood(reel: Reel, step: int) -> str:
    if step < reel.last:
        return "current"
    return "rejected" if reel.film["fault"] or "answer" not in reel.film else "best"


def _cards(paper: Paper, reel: Reel, step: int) -> list[Callable[[Area], float]]:
    cards: list[Callable[[Area], float]] = []
    shown = reel.cards(step)
    if (fault := reel.film["fault"]) and fault["step"] <= step:
        cards.append(partial(draw_fault, paper, fault=fault))
    if step == reel.last and (answer := reel.film.get("answer")):
        cards.append(partial(draw_answer, paper, answer=answer))
        if answer["table"] and not any("rows" in card for card in shown):
            shown = [answer["table"] | {"title": "Its pairs"}, *shown]
    return cards + [partial(draw_card, paper, card=card) for card in shown]
