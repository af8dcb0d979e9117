"""Finding the words of a sentence that name something on the stage.

A sentence's template tells where it names a point or a pair: see `formatting.Reference`. Other
shapes are found by their names in plain words, as "the hull" names the shape `hull`.
"""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import cast

from algorithms.geometry.plane import Plane
from algorithms.stepping import shapes
from algorithms.stepping.formatting import Reference, narrate_with_references, points_of
from algorithms.stepping.shapes import Drawn, Value
from explorer.films.film import Mention
from explorer.films.shape_paths import is_in_second_set
from explorer.films.styles import ROLE_ORDER, style_of

Span = tuple[int, int]
OnStage = Mapping[str, tuple[Drawn, int]]
"""For each shape on the stage, by name, the shape and its index in the film's items."""

_NAME = r"[a-z]?\d+(?![.,]?\d)\b"
_PAIR_OR_POINT = re.compile(rf"(?<![\w.]){_NAME}–{_NAME}|(?<=\b[Pp]oint ){_NAME}")
_DETERMINERS = "the|a|an|its|their|this|these|that|each|two|both"
_ARTICLE = rf"\b(?:{_DETERMINERS}) "
_TOO_GENERAL = {"pair", "best", "point"}
_LABEL_FILLER = re.compile(rf"^(?:{_DETERMINERS}) | so far$|,.*")


def find_mentions(
    text: str,
    template: str,
    variables: Mapping[str, Value],
    on_stage: OnStage,
    plane: Plane,
    words: Mapping[str, str] | None = None,
) -> list[Mention]:
    """Return the parts of `text` that name a point, a pair or a shape, in order of position.

    `template` is the template from which the text was made, or "" if there was none. `words` is
    as in `Motion`.
    """
    references = [*_filled_in(text, template, variables, plane), *_spelt_out(text, plane)]
    named = {reference.variable for reference in references if not reference.is_length}
    found = [
        _mention_of(reference, on_stage)
        for reference in references
        if not (reference.is_length and reference.variable in named)
    ]
    spans = [*_hinted_words(text, words or {}), *_own_names(text, on_stage)]
    found += [
        _shape_mention(span, *on_stage[name], plane) for span, name in spans if name in on_stage
    ]
    kept: list[Mention] = []
    for new in found:
        clashes = [old for old in kept if old["start"] < new["stop"] and new["start"] < old["stop"]]
        if not clashes and (new["items"] or new["points"]):
            kept.append(new)
        for old in clashes:  # the same words can name several shapes, such as both calipers
            if _words_and_colour(old) == _words_and_colour(new):
                old["items"] = sorted({*old["items"], *new["items"]})
    return sorted(kept, key=lambda mention: mention["start"])


def _filled_in(
    text: str, template: str, variables: Mapping[str, Value], plane: Plane
) -> list[Reference]:
    """Return the references that the fields of the template made.

    The summary of a merged step may have been written from earlier values. It then has none.
    """
    with suppress(ValueError):
        sentence, references = narrate_with_references(template, variables, plane)
        if sentence == text:
            return references
    return []


def _spelt_out(text: str, plane: Plane) -> Iterator[Reference]:
    """Yield the references that are plain without a template, as in "3–7" and "point 3"."""
    for match in _PAIR_OR_POINT.finditer(text):
        points = tuple(map(plane.point_named, match[0].split("–")))
        if None not in points:
            yield Reference(*match.span(), cast(tuple[int, ...], points))


def _mention_of(reference: Reference, on_stage: OnStage) -> Mention:
    """Return the mention of a point or a pair, in the colour of the topmost shape that shows it."""
    points = set(reference.points)
    own = [on_stage[reference.variable]] if reference.variable in on_stage else []
    same = [entry for entry in on_stage.values() if points and set(points_of(entry[0])) == points]
    ending_there = [e for e in on_stage.values() if points and points < set(points_of(e[0]))]
    roles = [shape.role for shape, _ in own or same or ending_there]
    return {
        "start": reference.start,
        "stop": reference.stop,
        "colour": max(roles, key=ROLE_ORDER.index, default="point"),
        "items": [item for _, item in own or same],
        "points": list(reference.points),
    }


def _words_and_colour(mention: Mention) -> tuple[int, int, str]:
    return mention["start"], mention["stop"], mention["colour"]


def _shape_mention(span: Span, shape: Drawn, item: int, plane: Plane) -> Mention:
    colour = style_of(shape, second_set=is_in_second_set(shape, plane))["colour"]
    return {"start": span[0], "stop": span[1], "colour": colour, "items": [item], "points": []}


def _hinted_words(text: str, words: Mapping[str, str]) -> Iterator[tuple[Span, str]]:
    """Yield the position of each hinted phrase in the text, with each shape that it means."""
    for phrase, names in words.items():
        if match := re.search(rf"\b{re.escape(phrase)}\b", text):
            yield from ((match.span(), name) for name in names.split())


def _own_names(text: str, on_stage: OnStage) -> list[tuple[Span, str]]:
    """Return the position of each shape's label or name in the text, with the longest first.

    A variable's name counts only straight after an article, because it may be a common word.
    """
    found, lower = [], text.lower()
    for name, (shape, _) in on_stage.items():
        if isinstance(shape, shapes.Point | shapes.Note) or points_of(shape):
            continue
        label = _LABEL_FILLER.sub("", shape.label)
        for noun, before in (label, _ARTICLE), (label, r"\b"), (name, _ARTICLE):
            stem = noun.lower().replace("_", " ").removesuffix("s")
            if len(stem) > 2 and stem not in _TOO_GENERAL and stem in lower:
                pattern = rf"{before}({re.escape(stem)}s?)\b"
                if matches := list(re.finditer(pattern, text, re.IGNORECASE)):
                    found.append((matches[0 if before == _ARTICLE else -1].span(1), name))
                    break
    return sorted(found, key=lambda entry: entry[0][0] - entry[0][1])
