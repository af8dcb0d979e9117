"""Exporting a lesson as one HTML file: its text, one player, and a film for each stop."""

import html
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from explorer.assets import read_asset
from explorer.exports.html_page import delivery_of, fill_page, script_json
from explorer.films.film import Film


@dataclass(frozen=True)
class FilmedStop:
    """The text of a stop, its film, and where the player should open that film."""

    html: str
    film: Film
    cue: Mapping[str, Any]


def lesson_page(title: str, stops: Sequence[FilmedStop]) -> str:
    return fill_page(
        "page/lesson.html",
        title,
        {},  # the page's script supplies the film of the stop that the address names
        heading=html.escape(title),
        lesson_css=read_asset("page/lesson.css"),
        prose_css=read_asset("page/prose.css") + read_asset("page/lesson-prose.css"),
        prose="\n".join(f"<article hidden>{stop.html}</article>" for stop in stops),
        deliveries=script_json([delivery_of(stop.film, stop.cue) for stop in stops]),
        lesson_js=read_asset("page/lesson.js"),
    )
