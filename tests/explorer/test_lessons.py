"""Our own lessons: what every one must have, and that their words agree with their pictures."""

import re
from functools import cache
from html import unescape
from urllib.parse import unquote

import pytest

from explorer.films.film import NEVER
from explorer.lessons.catalog import lessons
from explorer.lessons.cover import cover_of
from explorer.lessons.dry_run import dry_run_stop
from explorer.lessons.span import opening_step

each_lesson = pytest.mark.parametrize("name", lessons())
BUILDING_BLOCKS = "convex-hull", "voronoi", "farthest-voronoi"
PAPERS = [name for name in lessons() if name not in BUILDING_BLOCKS]


@cache
def film_of(name, number):
    lesson = lessons()[name]
    return dry_run_stop(lesson, lesson.stops[number])[0]


def words_of(html):
    return " ".join(unescape(re.sub("<[^>]*>", "", html)).split())


def slug(label):
    return "-".join(re.findall(r"[^\W_]+", unquote(label).lower()))


def pictures_of(stop, film):
    """The frames that a stop plays, or else the picture that takes their place."""
    first, last = film["homework"]["span"] or (0, len(film["frames"]) - 1)
    if "proof" in stop.query:
        return [film["frames"][first]["proof"]]
    return [film["pairs"]] if "pairs" in film else film["frames"][first : last + 1]


@each_lesson
def test_whatever_the_text_points_at_is_in_the_stops_picture(name):
    for stop in lessons()[name].path:
        film = film_of(name, stop.number)
        legends = (film["legends"][picture["legend"]] for picture in pictures_of(stop, film))
        on_stage = {slug(label) for legend in legends for label, _ in legend}
        named = set(map(slug, re.findall('data-label="(.*?)"', stop.html)))
        assert named <= on_stage, stop.title


@each_lesson
def test_play_is_mentioned_only_where_there_is_something_to_play(name):
    for stop in lessons()[name].path:
        if "<strong>Play</strong>" in stop.html and stop.play and "question" not in stop.query:
            first, last = film_of(name, stop.number)["homework"]["span"]
            assert first < last, stop.title


@each_lesson
def test_a_stop_is_short_and_every_question_in_it_has_an_answer(name):
    for stop in lessons()[name].path:
        text, *prompts = (stop.exercise or stop).html.split("<blockquote>")
        assert len(words_of(text).split()) <= 100, stop.title
        for prompt in prompts:
            is_question = "?" in words_of(prompt.partition("</blockquote>")[0])
            assert not is_question or "Show the answer" in prompt, stop.title


@each_lesson
def test_a_lesson_asks_a_question_has_a_cover_and_says_why_it_is_fast(name):
    lesson = lessons()[name]
    assert lesson.title.endswith("?")
    assert lesson.subtitle
    assert sum(stop.is_cover for stop in lesson.path) == 1
    assert cover_of(lesson).count("<path") > 3
    assert any(stop.title.startswith("Why it is fast") for stop in lesson.path)


@pytest.mark.parametrize("name", PAPERS)
def test_a_lesson_on_a_paper_proves_on_the_stage_charts_the_cost_and_ends_in_a_quiz(name):
    *stops, quiz = (stop for stop in lessons()[name].path if not stop.exercise)
    assert any("proof" in stop.query for stop in stops)
    assert any("cost" in stop.parts for stop in stops)
    assert "predict" in quiz.query
    assert "hand-in" in quiz.parts


def test_links_lead_to_lessons_and_every_building_block_comes_before_its_use():
    order, used = list(lessons()), set()
    for name, lesson in lessons().items():
        for target in re.findall(r"lesson=([\w-]+)", "".join(stop.html for stop in lesson.path)):
            assert target in order
            if target in BUILDING_BLOCKS and name not in BUILDING_BLOCKS:
                assert order.index(target) < order.index(name)
                used.add(target)
    assert used == set(BUILDING_BLOCKS)


@each_lesson
def test_a_picture_of_all_pairs_has_the_counts_that_its_text_gives(name):
    for stop in lessons()[name].path:
        if "pairs" in stop.parts:
            measured_at = film_of(name, stop.number)["strip"]["measuredAt"]
            numbers = set(map(int, re.findall(r"\d+", words_of(stop.html))))
            assert {len(measured_at), (measured_at != NEVER).sum()} <= numbers


@each_lesson
def test_a_count_of_distances_at_a_cost_chart_is_the_runs(name):
    for stop in lessons()[name].path:
        if "cost" in stop.parts:
            count = film_of(name, stop.number)["frames"][-1]["counts"]["distances"]
            assert set(re.findall(r"([\d,]+) distances", stop.html)) <= {f"{count:,}"}


@each_lesson
def test_a_stop_that_asks_a_question_plays_its_answer(name):
    for stop in lessons()[name].path:
        if "predict" in stop.query and stop.play:
            film = film_of(name, stop.number)
            first, last = film["homework"]["span"]
            assert first == opening_step(film, stop.query) < last
            assert "question" in film["frames"][first + 1]


def test_katoh_iwanos_lesson_uses_lees_diagram_and_measures_a_third_of_its_pairs():
    (stop,) = (stop for stop in lessons()["katoh-iwano"].path if "pairs" in stop.parts)
    measured_at = film_of("katoh-iwano", stop.number)["strip"]["measuredAt"]
    assert stop.query["neighbours"] == "lee"
    assert 3 * (measured_at != NEVER).sum() <= len(measured_at)
