import pytest

from explorer.films.recording import make_film
from explorer.page.address import apply_address
from explorer.page.lessons import lessons
from explorer.page.state import State


@pytest.mark.parametrize("name", lessons())
def test_each_stop_sets_a_stage_that_exists_and_asks_for_something(name):
    stops = lessons()[name].stops
    assert 5 <= len(stops) <= 8
    assert {"Why it is right", "What it costs", "Where it struggles"} <= {s.title for s in stops}
    for stop in stops:
        assert "<blockquote>" in stop.html
        assert ("<svg" in stop.html) == (stop.title == "Why it is right")
        apply_address(state := State(), stop.stage)
        assert not state.trouble
        frames = make_film(state.request())["frames"]
        if "line" in stop.stage:
            times = [frame for frame in frames if frame["line"] == stop.stage["line"]]
            times = [frame for frame in times if "question" in frame or "predict" not in stop.stage]
            assert len(times) >= int(stop.stage.get("nth", 1))
