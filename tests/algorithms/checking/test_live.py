"""Every invariant holds on the real algorithms, and fires when one is broken."""

import inspect
import itertools
import math
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from algorithms.checking import invariants
from algorithms.checking.brute_force_answers import Truth
from algorithms.checking.compare_answers import right_answer
from algorithms.distributions import generate
from algorithms.geometry.farthest_voronoi import FarthestVoronoi
from algorithms.geometry.plane import Plane
from algorithms.geometry.ruler import Ruler
from algorithms.live_checks import LiveChecks
from algorithms.methods.calipers import algorithm as calipers
from algorithms.methods.dickerson_shugart.pair_queue import PairQueue
from algorithms.methods.skala_majdisova import polygons
from algorithms.presets import PRESETS
from algorithms.problems import PROBLEMS, K, prepare
from algorithms.subroutines.splits import algorithm as splits
from algorithms.subroutines.sweep.algorithm import Sweep
from explorer.user_code.plugins import load_plugin
from tests import oracle
from tests.inputs import METHODS, ROOT, tied_points


def first_fault(problem, method, points, **options):
    sets = np.array_split(np.array(points, float), len(PROBLEMS[problem].sets))
    checks = LiveChecks(run := prepare(problem, sets, method, options))
    assert checks.statements
    with suppress(ValueError):
        for step in run.snapshots():
            checks.check(step)
        assert step.result is not None
    return checks.fault


@pytest.mark.parametrize("method", METHODS, ids=lambda method: f"{method.problem} {method.name}")
@settings(max_examples=20)
@given(points=tied_points(), share=st.floats(0, 1), p=st.sampled_from([1, 2, 3, math.inf]))
def test_the_real_algorithms_pass(method, points, share, p):
    assert method.invariants
    k = 1 + int(share * (math.comb(len(points), 2) - 1))
    options = {"k": k, "p": p if method.any_metric else 2}
    options = options if K in PROBLEMS[method.problem].options else {}
    assert first_fault(method.problem, method.name, points, **options) is None


@given(tied_points(max_size=8))
def test_the_truth_about_splits_is_that_of_exhaustive_search(points):
    (total,) = right_answer("min-sum-bipartition", Truth(Plane([points]), {})).distances
    assert total == pytest.approx(float(oracle.least_sum_of_diameters(points)), rel=1e-14)


def lopsided_rank(plane, pairs, k, *, longest):
    return np.arange(min(k, len(pairs)))


def untrimmed(queue, pair, size, add=PairQueue.add):
    room, queue.room = queue.room, 10**6
    admission = add(queue, pair, size)
    queue.room = room
    return admission


def too_few_pairs(plane, hull, pairs=splits.antipodal_pairs):
    return itertools.islice(pairs(plane, hull), 1)


BREAKAGES = {
    "hull_holds_every_point": ("diameter calipers", Plane, "orientation", lambda *_: 0),
    "calipers_support_the_hull": ("diameter calipers", Plane, "turn", lambda *_: 1),
    "answer_stays_in_play": (
        "diameter skala-majdisova",
        polygons,
        "are_left",
        lambda a, b, points, box: points[:, 0] < 99,
    ),
    "reported_pairs_are_the_longest": (
        "k-longest dickerson-shugart",
        PairQueue,
        "delete_max",
        PairQueue.delete_min,
    ),
    "queue_stays_short": ("k-longest dickerson-shugart", PairQueue, "add", untrimmed),
    "best_pairs_stay_within_reach": ("k-longest katoh-iwano", Plane, "rank", lopsided_rank),
    "located_site_is_the_farthest": (
        "diameter-sequence seqd1",
        FarthestVoronoi,
        "locate",
        lambda diagram, point: diagram.sites[0],
    ),
    "f_is_the_farthest_earlier_point": (
        "diameter-sequence seqd2",
        Sweep,
        "offer",
        lambda *_: False,
    ),
    "p_and_q_are_diametral": (
        "min-sum-bipartition hershberger",
        splits,
        "antipodal_pairs",
        too_few_pairs,
    ),
    "each_part_finds_its_closest": (
        "closest-pair divide-and-conquer",
        Ruler,
        "just_above",
        lambda *_, within: [],
    ),
    "windows_hold_at_most_eight": (
        "closest-pair divide-and-conquer",
        Ruler,
        "just_above",
        lambda _, strip, place, within: [q for q in range(30) if q != strip[place]],
    ),
    "nothing_better_is_passed_over": ("k-shortest brute-force", Plane, "rank", lopsided_rank),
}
AS_PRINTED = [
    ("rounds_halve_the_points", "katoh-iwano", "parallel-edges", 1),
    ("best_pairs_stay_within_reach", "katoh-iwano", "lost-tie", 2),
    ("reported_pairs_are_the_longest", "dickerson-shugart", "repeated-corner", 3),
]


@pytest.mark.parametrize("name", BREAKAGES)
def test_a_broken_algorithm_sets_its_check_off(name, monkeypatch):
    run, *breakage = BREAKAGES[name]
    monkeypatch.setattr(*breakage)
    options = {"k": 4} if run.startswith("k-") else {}
    fault = first_fault(*run.split(), generate("gauss", 30, 2), **options)
    assert fault.check == getattr(invariants, name).__doc__


@pytest.mark.parametrize(("name", "method", "preset", "k"), AS_PRINTED)
def test_the_papers_fail_as_printed_and_not_as_repaired(name, method, preset, k):
    run = "k-longest", method, PRESETS[preset].points
    assert first_fault(*run, k=k, as_printed=True).check == getattr(invariants, name).__doc__
    assert first_fault(*run, k=k) is None


def test_no_invariant_is_left_unbroken():
    functions = inspect.getmembers(invariants, inspect.isfunction)
    public = {n for n, f in functions if f.__module__ == invariants.__name__ and n[0] != "_"}
    assert public == {*BREAKAGES, *(row[0] for row in AS_PRINTED)}


def test_a_wrong_answer_is_a_fault_too(monkeypatch):
    monkeypatch.setattr(calipers, "pair_of", lambda plane, i, j: (0, 1))
    fault = first_fault("diameter", "calipers", [(0, 0), (1, 0), (5, 0)])
    assert fault.detail == "The answer is 0–1, at 1. It should be 0–2, at 5."


@pytest.mark.parametrize(
    ("file", "preset", "check"),
    [
        ("greedy_calipers", "distance-not-unimodal", "The far caliper stops"),
        ("inexact_orientation", "collinear-decimals", "The hull holds every point"),
    ],
)
def test_each_example_bug_has_an_input_that_shows_it(folder, file, preset, check):
    (method,) = load_plugin(ROOT / "examples" / f"{file}.py")
    assert first_fault("diameter", method.name, PRESETS[preset].points).check.startswith(check)
