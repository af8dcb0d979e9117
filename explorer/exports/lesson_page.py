"""Exporting a lesson as one HTML file: one player, and a film for each stop."""

from collections.abc import Callable

from explorer.assets import read_asset
from explorer.exports.html_page import delivery_of, fill_page, script_json
from explorer.lessons.dry_run import dry_run_stop
from explorer.lessons.lesson import Lesson
from explorer.player.header import header_html


def lesson_page(lesson: Lesson, progress: Callable[[str], None]) -> str:
    """Run every stop of the lesson, and return the HTML. Raise ValueError for a mistake in it."""
    # The page opens on the first of these, so the replaced stops come last.
    stops = sorted(lesson.stops.values(), key=lambda stop: stop.replaced_by is not None)
    deliveries = []
    for count, stop in enumerate(stops, 1):
        progress(f"Running stop {count} of {len(stops)}")
        deliveries.append((stop.number, delivery_of(*dry_run_stop(lesson, stop, every_pair=True))))
    return fill_page(
        "page/lesson.html",
        lesson.title,
        {},  # the page's script supplies the film of the stop that the address names
        in_lesson=True,
        header=header_html("lessons", lesson.title, live=False),
        header_css=read_asset("page/header.css"),
        header_js=read_asset("page/header.js"),
        deliveries=script_json(deliveries),
        lesson_js=read_asset("page/lesson.js"),
    )
