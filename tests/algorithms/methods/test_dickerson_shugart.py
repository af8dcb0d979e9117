"""Tests of Dickerson and Shugart's algorithm and its priority queue."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from algorithms import k_longest, steps
from algorithms.distributions import generate
from algorithms.geometry.plane import Plane
from algorithms.methods.dickerson_shugart.pair_queue import PairQueue
from algorithms.stepping import CANDIDATE
from tests.inputs import tied_points


def run(points, k):
    return list(steps("k-longest", points, method="dickerson-shugart", k=k))


def test_the_events_on_a_triangle_round_a_point():
    def event(snapshot):
        pair = snapshot.variables["pair" if snapshot.line == "report" else "offer"]
        return snapshot.line, pair.start, pair.end, pair.role == CANDIDATE

    snapshots = run([(0, 0), (9, 0), (1, 4), (2, 1)], 3)
    assert [snapshot.line for snapshot in snapshots[:2]] == ["build", "build"]
    assert [event(snapshot) for snapshot in snapshots[2:-1]] == [
        ("seed", 0, 2, True),
        ("seed", 1, 2, True),
        ("seed", 1, 0, True),
        ("report", 0, 1, False),
        ("w_add", 0, 2, False),  # already queued
        ("trim", 0, 3, False),  # shorter than all in a full queue
        ("v_add", 1, 2, False),
        ("trim", 1, 3, True),  # pushes 0–2 out
        ("report", 1, 2, False),
        ("w_add", 1, 0, False),  # longer than the pair just reported
        ("w_add", 1, 3, False),
        ("trim", 2, 0, False),
        ("trim", 2, 3, False),
        ("report", 1, 3, False),
    ]


@given(tied_points(), st.data())
def test_the_queue_never_holds_more_than_k_minus_i_pairs(points, data):
    k = data.draw(st.integers(1, len(points) * (len(points) - 1) // 2))
    for snapshot in run(points, k):
        if queue := snapshot.variables.get("queue"):
            reported = snapshot.variables.get("reported")
            assert queue.length <= k - (len(reported.vertices) if reported else 0)


def test_it_measures_far_fewer_pairs_than_brute_force_for_the_same_answer():
    points = generate("ellipse", 1000)
    last = run(points, 200)[-1]
    assert last.counts["distances"] < 20 * 200
    assert np.array_equal(
        last.result.distance, k_longest(points, 200, method="brute-force").distance
    )


@given(st.lists(st.sampled_from(["longest", "shortest"]) | st.integers(1, 9), max_size=200))
def test_the_queue_behaves_like_a_sorted_list(actions):
    queue, model = PairQueue(Plane([np.zeros((10, 2))]), room=9), []
    for action in actions:
        if isinstance(action, int):
            if (action, 0) not in queue:
                queue.add((action, 0), action // 2)
                model = sorted([*model, (0, action)])
        elif model:
            pair, _ = queue.delete_max() if action == "longest" else queue.delete_min()
            assert pair == model.pop(-1 if action == "longest" else 0)
        assert list(queue) == model[::-1]
