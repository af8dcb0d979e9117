import re
from functools import cache

import pytest

from explorer.films.film import NEVER
from explorer.lessons.catalog import lessons
from explorer.lessons.dry_run import dry_run_stop
from explorer.state.read_link import apply_address
from explorer.state.state import State

FIRST_ADDRESSES = {  # the method at each stop that a link of version 1 can name
    "calipers": ["calipers"] * 6,
    "toussaint-mcalear": ["toussaint-mcalear"] * 6,
    "dickerson-shugart": ["dickerson-shugart"] * 6,
    "skala-majdisova": ["skala-majdisova"] * 6,
    "katoh-iwano": ["katoh-iwano"] * 6,
    "alsuwaiyel": ["seqd1", "seqd1", "seqd2", "alsuwaiyel", "alsuwaiyel", "seqd2"],
}


@cache
def film_and_cue(name, number):
    return dry_run_stop(lessons()[name], number)


def counts_for(query, frame):
    if "predict" in query:
        return "question" in frame
    return "proof" in frame if "proof" in query else frame["key"] or query["detail"] == "every"


@pytest.mark.parametrize("name", lessons())
def test_each_stop_sets_a_stage_that_exists_and_asks_for_something(name):
    for number, stop in enumerate(lessons()[name].stops):
        query = stop.query
        assert "<blockquote>" in stop.html
        apply_address(state := State(), query)
        assert not state.notice_is_error
        film, _ = film_and_cue(name, number)
        if "line" in query:
            times = [frame for frame in film["frames"] if frame["line"] == query["line"]]
            assert sum(counts_for(query, f) for f in times) >= int(query.get("nth", 1)), stop.title
        if "why" in query:
            place = film["strip"]["ends"].tolist().index(list(film["asked"]["pair"]))
            assert film["strip"]["measuredAt"][place] == NEVER


@pytest.mark.parametrize("name", lessons())
def test_a_lesson_states_its_problem_first_and_proves_on_the_stage(name):
    first, *_ = stops = lessons()[name].stops
    queries = {stop.title: stop.query for stop in stops}
    assert 8 <= len(stops) <= 9
    assert first.html.startswith("<p><strong>The problem.</strong>")
    assert (first.query["question"], first.query["detail"]) == ("1", "key")
    assert {"What it costs", "Where it struggles"} <= queries.keys()
    assert "proof" in queries["Why it is right"]
    assert "why" in queries["Why not this pair?"]


@pytest.mark.parametrize("name", FIRST_ADDRESSES)
def test_old_addresses_open_the_same_stops(name):
    assert [stop.query["method"] for stop in lessons()[name].stops[:6]] == FIRST_ADDRESSES[name]


def test_the_closest_pair_leads_into_katoh_iwano():
    names = list(lessons())
    assert names[names.index("divide-and-conquer") + 1] == "katoh-iwano"


@pytest.mark.parametrize("name", lessons())
def test_every_prompt_has_an_answer(name):
    *stops, quiz = lessons()[name].stops
    assert "predict" in quiz.query  # there the player gives the answers
    for stop in stops:
        for prompt in stop.html.split("<blockquote>")[1:]:
            assert "<details>" in prompt or "<strong>Task.</strong>" in prompt, stop.title


@pytest.mark.parametrize(
    ("name", "stop"),
    [
        ("calipers", 5),
        ("toussaint-mcalear", 6),
        ("dickerson-shugart", 5),
        ("skala-majdisova", 6),
        ("divide-and-conquer", 6),
        ("hershberger", 7),
    ],
)
def test_an_answer_counts_the_distances_that_its_run_does(name, stop):
    film, _ = film_and_cue(name, stop - 1)
    answer = lessons()[name].stops[stop - 1].html.partition("<details>")[2]
    assert f" {film['frames'][-1]['counts']['distances']:,} distances" in answer


@pytest.mark.parametrize("name", ["calipers", "toussaint-mcalear", "dickerson-shugart"])
def test_the_answer_to_a_prediction_is_the_one_that_the_player_takes(name):
    stop = lessons()[name].stops[2]
    film, cue = film_and_cue(name, 2)
    asked = [f["question"] for f in film["frames"] if f["line"] == cue["line"] and "question" in f]
    (right,) = [c["text"] for c in asked[int(cue.get("nth", 1)) - 1]["choices"] if c["right"]]
    assert re.search(rf"</summary><p>(Corner )?{right}\b", stop.html)
