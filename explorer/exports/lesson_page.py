"""Exporting a lesson as one HTML file: its text, one player, and a film for each stop."""

import html
from collections.abc import Callable

from explorer.assets import read_asset
from explorer.exports.html_page import delivery_of, fill_page, script_json
from explorer.lessons.dry_run import dry_run_stop
from explorer.lessons.lesson import Lesson
from explorer.lessons.markdown import stop_html


def lesson_page(lesson: Lesson, progress: Callable[[str], None]) -> str:
    """Run every stop of the lesson, and return the HTML. Raise ValueError for a mistake in it."""
    numbers, deliveries = range(len(lesson.stops)), []
    for number in numbers:
        progress(f"Running stop {number + 1} of {len(numbers)}")
        deliveries.append(delivery_of(*dry_run_stop(lesson, number, every_pair=True)))
    return fill_page(
        "page/lesson.html",
        lesson.title,
        {},  # the page's script supplies the film of the stop that the address names
        heading=html.escape(lesson.title),
        lesson_css=read_asset("page/lesson.css"),
        prose_css=read_asset("page/prose.css") + read_asset("page/lesson-prose.css"),
        prose="\n".join(f"<article hidden>{stop_html(lesson, n)}</article>" for n in numbers),
        deliveries=script_json(deliveries),
        lesson_js=read_asset("page/lesson.js"),
    )
