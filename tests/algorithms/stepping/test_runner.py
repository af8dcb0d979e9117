import dataclasses
import tracemalloc

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from algorithms import steps
from algorithms.distributions import generate
from algorithms.geometry.plane import Plane
from algorithms.stepping import Eliminate, Key, Phase, Polygon, Segment, Step, Table
from algorithms.stepping.freezing import Vertices
from algorithms.stepping.registry import METHODS
from algorithms.stepping.runner import Run


def run(generator, points=((0, 0), (3, 4), (3.00001, 4))):
    template = METHODS["diameter"]["brute-force"]
    method = dataclasses.replace(
        template, generator=generator, story=None, pseudocode={"a": "A", "b": "B"}
    )
    return Run(method, Plane([np.array(points, float)]), {}).snapshots()


def test_variables_are_carried_shared_and_dropped():
    def generator(plane):
        chain = [0]
        yield Step("a", "{pair} is {pair.length}.", pair=Segment(0, 1), chain=Polygon(chain), n=1)
        chain.append(1)
        yield Step("b", "{n:point}, {chain.count:corner}.", chain=Polygon(chain))
        yield Step("b", "", pair=None)
        yield Phase("Next", keep=["n"])
        yield Step("a", "")
        return "done"

    first, second, third, last = run(generator)
    assert (first.text, second.text) == ("0–1 is 5.", "1 point, 2 corners.")
    assert list(first.variables["chain"].vertices) == [0]
    assert second.variables["pair"] is first.variables["pair"]
    assert set(third.variables) == {"chain", "n"}
    assert (last.index, last.phase, dict(last.variables), last.result) == (
        3,
        "Next",
        {"n": 1},
        "done",
    )
    with pytest.raises(TypeError):
        first.variables["n"] = 2


def test_close_numbers_get_the_digits_to_tell_them_apart():
    def generator(plane):
        yield Step("a", "{a.length} < {b.length}", a=Segment(0, 1), b=Segment(0, 2))

    assert next(run(generator)).text == "5 < 5.00001"


def test_a_snapshot_knows_only_the_eliminations_up_to_it():
    def generator(plane):
        yield Step("a", "")
        yield Eliminate([2], "it is inside")
        yield Step("a", "")

    before, after = run(generator)
    assert (before.eliminated.tolist(), before.fate(2)) == ([], None)
    assert (after.eliminated.tolist(), after.fate(2)) == ([2], (1, "it is inside"))


def test_a_table_keeps_the_rows_around_its_mark_and_its_length():
    def generator(plane):
        yield Step("a", "", table=Table("{table.count:row}", [(i,) for i in range(99)], mark=50))

    table = next(run(generator)).variables["table"]
    assert (table.title, len(table.rows), table.rows[table.mark]) == ("99 rows", 7, (50,))


def test_long_phases_are_batched_and_lose_no_change():
    def generator(plane):
        for i in range(100_000):
            yield Step("a", "", i=i, **({"once": 7} if i == 77_777 else {}))

    snapshots = list(run(generator))
    assert len(snapshots) < 1600
    assert sum(snapshot.batch for snapshot in snapshots) == 100_000
    assert dict(snapshots[-1].variables) == {"i": 99_999, "once": 7}


def test_snapshots_are_lazy_and_survive_a_later_error():
    def generator(plane):
        yield Step("a", "fine")
        raise KeyError

    snapshots = run(generator)
    assert next(snapshots).text == "fine"
    with pytest.raises(KeyError):
        next(snapshots)


@pytest.mark.parametrize(
    ("event", "message"),
    [
        (Step("c", ""), "no line labelled 'c'"),
        (Step("a", "{missing}"), "no variable has that name"),
        (Step("a", "", x=object()), "must be a shape"),
        ((0, 1), "Yield a Step"),
        (Phase("Only"), "without yielding a Step"),
    ],
)
def test_an_authors_mistakes_are_named(event, message):
    with pytest.raises(ValueError, match=message):
        list(run(lambda plane: (event for _ in "1")))


@given(st.lists(st.lists(st.integers(0, 1), max_size=6), max_size=12))
def test_every_version_of_shared_vertices_reads_back(versions):
    frozen = []
    for version in versions:
        frozen.append(Vertices(version, frozen[-1] if frozen else None))
    assert [list(vertices) for vertices in frozen] == versions


def test_snapshots_of_a_long_chain_share_it():
    points = generate("circle", 6000)
    tracemalloc.start()
    snapshots = list(steps("diameter", points, method="calipers"))
    arrays = tracemalloc.take_snapshot().filter_traces(
        [tracemalloc.DomainFilter(True, np.lib.tracemalloc_domain)]
    )
    tracemalloc.stop()
    as_copies = sum(
        8 * len(s.variables["chain"].vertices) for s in snapshots if "chain" in s.variables
    )
    assert len(snapshots) < 1000
    assert sum(trace.size for trace in arrays.traces) < as_copies / 3


def test_without_marks_the_end_of_each_phase_is_key():
    def generator(plane):
        for title in "One", "Two":
            yield Phase(title)
            yield Step("a", "")
            yield Step("b", "")

    assert [snapshot.key for snapshot in run(generator)] == [False, True, False, True]


def test_a_key_marks_the_step_before_it_and_takes_no_name():
    def generator(plane):
        yield Step("a", "", key=3)
        yield Key("The key is {key}.")
        yield Step("a", "")
        yield Phase("Next")
        yield Step("a", "")

    snapshots = list(run(generator))
    assert [(s.key, s.summary) for s in snapshots] == [
        (True, "The key is 3."),
        (False, ""),
        (True, ""),
    ]


def test_a_key_within_a_batch_marks_the_batch():
    def generator(plane):
        for i in range(3000):
            yield Step("a", "", i=i)
            if i == 2500:
                yield Key("At {i}.")

    (marked,) = [snapshot for snapshot in run(generator) if snapshot.summary == "At 2,500."]
    assert marked.variables["i"] - marked.batch < 2500 <= marked.variables["i"]


def test_each_pair_is_listed_at_the_step_that_first_measures_it():
    def generator(plane):
        for pair in (1, 0), (0, 1), (2, 1):
            plane.squared_distance(*pair)
            yield Step("a", "")

    assert [snapshot.measured for snapshot in run(generator)] == [((0, 1),), (), ((1, 2),)]
