"""A lecturer's task that names a released legend entry or sentence still counts those steps.

released_words.json was made with release a9082cf. For each link, it has the number of steps that
show each legend entry, and one example of each kind of sentence, under its step's number.
It leaves out "in pruned cells", because those points now stay on the stage during the search.
"""

import json
from pathlib import Path
from urllib.parse import parse_qsl

import pytest

from explorer.films.make_film import make_film
from explorer.lessons.released_words import legend_entries, released_sentence
from explorer.state.read_link import apply_address
from explorer.state.state import State

RELEASED = json.loads(Path(__file__).with_name("released_words.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("link", RELEASED)
def test_steps_answer_to_their_released_words(link):
    apply_address(state := State(), dict(parse_qsl(link)))
    film = make_film(state.request())
    frames, released = film["frames"], RELEASED[link]
    shown = [legend_entries(dict(film["legends"][frame["legend"]])) for frame in frames]
    counts = {label: sum(label in entries for entries in shown) for label in released["showing"]}
    assert counts == released["showing"]
    for step, sentence in released["saying"].items():
        assert sentence in released_sentence(frames[int(step)]["text"])
