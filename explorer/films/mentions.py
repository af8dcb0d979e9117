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

OnStage = Mapping[str, tuple[Drawn, int]]
"""For each shape on the stage, by name, the shape and its index in the film's items."""

_NAME = r"[a-z]?\d+(?![.,]?\d)\b"
_PAIR_OR_POINT = re.compile(rf"(?<![\w.]){_NAME}–{_NAME}|(?<=\b[Pp]oint ){_NAME}")
_DETERMINERS = "the|a|an|its|their|this|these|that|each|two|both"
_LABEL_FILLER = re.compile(rf"^(?:{_DETERMINERS}) | so far$|,.*")


def find_mentions(
    text: str, template: str, variables: Mapping[str, Value], on_stage: OnStage, plane: Plane
) -> list[Mention]:
    """Return the parts of `text` that name a point, a pair or a shape, in order of position.

    `template` is the template from which the text was made, or "" if there was none.
    """
    references = [*_filled_in(text, template, variables, plane), *_spelt_out(text, plane)]
    named = {reference.variable for reference in references if not reference.is_length}
    found = [
        _mention_of(reference, on_stage)
        for reference in references
        if not (reference.is_length and reference.variable in named)
    ]
    found += sorted(_shapes_named(text, on_stage, plane), key=lambda m: m["start"] - m["stop"])
    kept: list[Mention] = []
    for new in found:
        clashes = [old for old in kept if old["start"] < new["stop"] and new["start"] < old["stop"]]
        if not clashes and (new["items"] or new["points"]):
            kept.append(new)
        for old in clashes:  # the same words can name several shapes, such as both calipers
            if (old["start"], old["stop"]) == (new["start"], new["stop"]):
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


def _shapes_named(text: str, on_stage: OnStage, plane: Plane) -> Iterator[Mention]:
    """Yield a mention for each shape whose label is in the text, or its name after an article."""
    for name, (shape, item) in on_stage.items():
        if isinstance(shape, shapes.Point | shapes.Note) or points_of(shape):
            continue
        patterns = [rf"\b(?:{_DETERMINERS}) (?:[\w-]+ )?({_either_number(name)})\b"]
        if label := _LABEL_FILLER.sub("", shape.label):
            patterns.insert(0, rf"(?<!\w)({_either_number(label)})(?!\w)")
        matches = (re.search(pattern, text, re.IGNORECASE) for pattern in patterns)
        if match := next(filter(None, matches), None):
            colour = style_of(shape, second_set=is_in_second_set(shape, plane))["colour"]
            start, stop = match.span(1)
            yield {"start": start, "stop": stop, "colour": colour, "items": [item], "points": []}


def _either_number(noun: str) -> str:
    """Return a pattern for a noun in the singular or the plural."""
    return re.escape(noun.replace("_", " ").removesuffix("s")) + "s?"
