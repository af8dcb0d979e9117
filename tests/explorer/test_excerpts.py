"""An excerpt must show exactly what the whole film shows at the same step."""

import json
from dataclasses import asdict, replace

import numpy as np
import pytest

from algorithms.geometry.plane import Plane
from algorithms.stepping import Key, Points, Step
from algorithms.stepping.drafts import Volatile
from algorithms.stepping.runner import Run
from explorer.engine import Engine
from explorer.films.excerpt import Place, drafts_up_to, has_excerpts, make_excerpt
from explorer.films.film import encode
from explorer.films.make_film import make_film
from explorer.lessons.catalog import lessons
from tests.explorer.test_engine import Host
from tests.inputs import METHODS

every_method = pytest.mark.parametrize("method", METHODS, ids=lambda m: f"{m.problem} {m.name}")
LAST = Place(None, "every", 0)
MOVE = {"action": "move", "index": 0, "x": 0.3, "y": 0.2, "number": 1, "place": asdict(LAST)}


def request_for(method, **query):
    return Engine({"problem": method.problem, "method": method.name, **query}).request("whole")


def assert_drafts_match(prepare):
    """The drafts are completed last first, long after their steps."""
    snapshots, drafts = list(prepare().snapshots()), list(prepare().drafts())
    for snapshot, draft in reversed(list(zip(snapshots, drafts, strict=True))):
        completed = draft.complete(with_proof=True)
        assert completed.variables == snapshot.variables, "does a function need `Volatile`?"
        unlike = {"changed": (), "result": None, "measured": None}
        assert replace(completed, **unlike) == replace(snapshot, **unlike)
        assert completed.proof == snapshot.proof
    return snapshots


@every_method
def test_every_draft_completes_to_its_snapshot(method):
    assert_drafts_match(request_for(method).prepare)


def test_drafts_match_where_steps_are_batched_and_their_data_changes():
    def generator(plane):
        seen = []
        for point in range(len(plane)):
            seen.append(point)
            count = Volatile(lambda: len(seen))
            yield Step("loop", "{count} so far.", seen=Points(seen), count=count, point=point)
            if point % 7 == 0:
                yield Key("At {point}, with {seen.count}.")

    method = replace(METHODS[0], generator=generator, story=None, pseudocode={"loop": ""})
    snapshots = assert_drafts_match(lambda: Run(method, Plane([np.zeros((300, 2))]), {}))
    assert any(snapshot.key and snapshot.batch > 2 for snapshot in snapshots)


def seen_at(film, step, number, proving):
    """Return all that the reader sees at a frame, with no indices into the film's pools.

    `step` is the index of the frame in this film, and `number` is its index in the whole run.
    """
    is_last = "answer" in film and step == len(film["frames"]) - 1

    def path(index):
        item = film["items"][index]
        start = path(item["earlier"])[: item["shared"]] if item["shared"] else item["tail"][:0]
        return np.concatenate([start, item["tail"]])

    def look(index):
        item = film["items"][index]
        if "card" in item:
            return item
        drawn = {"style": film["styles"][item["style"]], "tail": path(index)}
        return item | drawn | {"earlier": None, "shared": 0}

    def legend(of):
        return {label: film["styles"][style] for label, style in film["legends"][of["legend"]]}

    def mentions(found):
        return [mention | {"items": len(mention["items"])} for mention in found]

    frame, shown = film["frames"][step], {}
    for earlier in film["frames"][: step + 1]:
        shown = {n: item for n, item in (shown | earlier["changes"]).items() if item is not None}
    seen = {name: frame[name] for name in ("phase", "line", "text", "summary", "tags", "counts")}
    seen |= {name: film[name] for name in ("answer", "strip", "work") if is_last}
    seen |= {"points": film["points"], "gone": np.minimum(film["goneAt"], number + 1)}
    seen["strip so far"] = (
        film["strip"]["ends"],
        np.minimum(film["strip"]["measuredAt"], number + 1),
    )
    seen |= {"items": {name: look(item) for name, item in shown.items()}, "legend": legend(frame)}
    seen["shelves"] = [(name, film["shelves"][shelf]) for name, shelf in frame["shelves"].items()]
    seen |= {name: mentions(frame[name]) for name in ("mentions", "summaryMentions")}
    seen["order of cards"] = [name for name, item in seen["items"].items() if "card" in item]
    if proving:
        proof = frame["proof"]
        seen["proof"] = proof | {"items": list(map(look, proof["items"])), "legend": legend(proof)}
        seen["proof"]["mentions"] = mentions(proof["mentions"])
    return json.loads(encode(seen))


def places_in(frames):
    """Yield (step, place) for the ends of the run, and for the middle of each kind of step."""
    for among in "every", "key", "proof":
        steps = [at for at, frame in enumerate(frames) if among == "every" or frame.get(among)]
        ends = [steps[0], steps[-1]] if among == "every" else []
        for step in steps[len(steps) // 2], *ends:
            phase = frames[step]["phase"]
            nth = sum(frames[at]["phase"] == phase for at in steps if at < step)
            yield step, Place(None if step == len(frames) - 1 else phase, among, nth)


@every_method
def test_the_whole_film_has_the_step_and_the_picture_of_the_excerpt(method):
    host = Host({"problem": method.problem, "method": method.name})
    host.engine.receive("whole", MOVE)
    host.engine.receive("whole", {"action": "finish"})
    (_, first, request, place, command), (_, then, whole_request) = host.orders
    assert (first, place, command, then) == ("make_excerpt", LAST, 1, "make_film")
    film = make_film(whole_request)
    frames = film["frames"]
    for step, place in places_in(frames):
        excerpt, proving = make_excerpt(request, place, 1), place.among == "proof"
        assert excerpt["step"] == step
        assert seen_at(excerpt["film"], 0, step, proving) == seen_at(film, step, step, proving)
        so_far = frames[: step + 1]
        titles = [title for title, length in excerpt["phases"] for _ in range(length)]
        assert titles == [frame["phase"] for frame in so_far]
        assert excerpt["keys"] == [at for at, frame in enumerate(so_far) if frame["key"]]
        assert set(excerpt["proofs"]) >= {at for at, frame in enumerate(so_far) if "proof" in frame}


def test_the_run_goes_only_one_step_beyond_the_place():
    run = Engine({"method": "brute-force", "n": "30"}).request("whole").prepare()
    assert len(drafts_up_to(Place("Every pair", "every", 9), run.drafts())) == 10
    assert run.plane.counts["distances"] == 11


def test_a_place_past_the_end_of_its_phase_is_the_end_of_that_phase():
    request = Engine({"n": "9"}).request("whole")
    (title, length), *_ = make_excerpt(request, LAST, 1)["phases"]
    assert make_excerpt(request, Place(title, "every", 9999), 1)["step"] == length - 1


@pytest.mark.parametrize(("n", "place"), [(9, Place("No such phase", "key", 0)), (1, LAST)])
def test_there_is_no_excerpt_of_a_missing_phase_or_a_failed_run(n, place):
    assert make_excerpt(Engine({"n": str(n)}).request("whole"), place, 1) is None


@pytest.mark.parametrize(
    ("query", "place"),
    [
        ({"view": "compare"}, asdict(LAST)),
        ({"n": "5000"}, asdict(LAST)),
        ({}, None),
        ({}, "last"),
        ({}, asdict(LAST) | {"nth": -1}),
        ({}, asdict(LAST) | {"nth": 10**30}),
        ({}, asdict(LAST) | {"among": "others"}),
    ],
)
def test_where_no_excerpt_applies_a_move_orders_the_whole_film(query, place):
    host = Host(query)
    host.engine.receive(host.engine.modes[0], MOVE | {"place": place})
    assert [order[1] for order in host.orders] == ["make_film"] * len(host.engine.modes)


@pytest.mark.parametrize("action", ["finish", "cancel", "undo"])
def test_a_point_is_moving_only_while_excerpts_answer(action):
    engine = Host({}).engine
    engine.receive("whole", MOVE)
    assert engine.state.point_is_moving
    engine.receive("whole", {"action": action, "number": 2})
    assert not engine.state.point_is_moving


def test_a_users_code_has_no_excerpts(tmp_path):
    request = Engine({}).request("whole")
    assert has_excerpts(request)
    assert not has_excerpts(replace(request, plugin=tmp_path / "mine.py"))
    assert not has_excerpts(replace(request, traced=METHODS[0]))


def test_a_stop_has_excerpts_unless_it_has_a_task_or_draws_all_pairs():
    kinds = {}
    for stop in lessons()["calipers"].path:
        host = Host({"view": "lessons", "lesson": "calipers", "stop": str(stop.number)})
        host.engine.receive("whole", MOVE)
        ((_, kind, request, *_),) = host.orders
        kinds.setdefault(bool(stop.task) or "pairs" in stop.parts, set()).add(kind)
        if kind == "make_excerpt":
            assert make_excerpt(request, LAST, 1)["film"]["homework"]["stop"] == stop.number
    assert kinds == {True: {"make_film"}, False: {"make_excerpt"}}
