"""The k-th distance far from both ends."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from algorithms import kth_distance
from algorithms.fast.kth_distance import selection
from algorithms.fast.progress import reporting_to
from benchmarks.kinds import KINDS, make
from tests import oracle
from tests.checkers import check_kth_distance
from tests.inputs import LAYOUTS, every_awkward_input, tied_points


@pytest.fixture
def censuses(monkeypatch):
    taken, census = [], selection.PairCounts
    monkeypatch.setattr(selection, "PairCounts", lambda *a: taken.append(census(*a)) or taken[-1])
    return taken


def squeeze(patch, room=None, margin=None):
    patch.setattr(selection, "_MAX_LISTED_PER_POINT", 0)
    if room:
        patch.setattr(selection, "_SAMPLE_SIZE_PER_POINT", 0)
        patch.setattr(selection, "_BASE_SAMPLE_SIZE", room)
    if margin:
        patch.setattr(selection, "_STANDARD_DEVIATIONS", margin)


@pytest.mark.parametrize("p", [1, 2, 3, math.inf])
class TestAgainstTheOracle:
    @every_awkward_input
    def test_awkward(self, monkeypatch, points, p):
        squeeze(monkeypatch)
        total = math.comb(len(points), 2)
        for k in {1, (total + 1) // 2, total}:
            check_kth_distance(points, k, kth_distance(points, k, p=p), p)

    @given(points=tied_points(max_size=30), data=st.data(), cramped=st.booleans())
    def test_tied(self, points, p, data, cramped):
        """With little room and no margin, ranges miss and samples are thinned."""
        k = data.draw(st.integers(1, math.comb(len(points), 2)))
        with pytest.MonkeyPatch.context() as patch:
            squeeze(patch, *((12, 0.2) if cramped else ()))
            check_kth_distance(points, k, kth_distance(points, k, p=p), p)


def test_unlucky_samples_only_cost_more_passes(monkeypatch, censuses):
    """With room for so few pairs, a sample is often empty, or leads back to an earlier range."""
    squeeze(monkeypatch, room=3, margin=0.2)
    points = np.random.default_rng(0).integers(0, 6, (20, 2)) * 0.1
    for k in range(1, math.comb(20, 2), 3):
        check_kth_distance(points, k, kth_distance(points, k), 2)
    assert any(census.sampling_interval > 1 and not census.sample_size for census in censuses)


@pytest.mark.parametrize("kind", [*KINDS, *LAYOUTS])
def test_against_scipy(kind):
    from scipy.spatial.distance import pdist  # the other tests here also run without SciPy

    points = make(kind, 900, 1) if kind in KINDS else LAYOUTS[kind](900)
    for p, metric, share in (
        (2, "euclidean", 0.5),
        (1, "cityblock", 0.1),
        (np.inf, "chebyshev", 0.9),
    ):
        k = int(share * math.comb(900, 2))
        wanted = np.partition(pdist(points, metric), k - 1)[k - 1]
        assert kth_distance(points, k, p=p).distance == pytest.approx(wanted, rel=1e-14)


@pytest.mark.parametrize("p", [1, 2, math.inf])
def test_ranks_within_a_tie_that_only_exact_arithmetic_breaks(monkeypatch, censuses, p):
    squeeze(monkeypatch, room=200)
    near = np.random.default_rng(1).random((40, 2)) * 1e-20
    points = np.vstack([near, (1, 0.5) + np.arange(30)[:, None] * (0, 2.0**-53)])
    for k in 1300, 1800, 2400:
        pair = kth_distance(points, k, p=p)
        assert oracle.size(points[pair.i], points[pair.j], p) == oracle.sizes(points, p)[k - 1]
    assert any(census.sampling_interval > 1 for census in censuses)


def test_ties_are_counted_and_not_kept(monkeypatch, censuses):
    squeeze(monkeypatch, room=2000)
    points = np.column_stack([np.arange(600) % 2, np.linspace(0, 0.9, 600)])
    assert kth_distance(points, 150_000, p=math.inf).distance == 1
    assert censuses[-1].counts.max() == 300 * 300
    assert max(census.sample_size for census in censuses) <= 2000


def test_repeated_points_count_as_often_as_they_occur():
    points = np.array([(0, 0), (3, 0), (3, 4)]).repeat(100_000, axis=0)
    at_zero, between_two = 3 * math.comb(100_000, 2), 10**10
    for passed, (last, following) in enumerate([(0, 3), (3, 4), (4, 5)]):
        k = at_zero + passed * between_two
        pairs = [kth_distance(points, k + d) for d in (0, 1)]
        assert [pair.distance for pair in pairs] == [last, following]


def test_progress_is_reported_to_whoever_listens():
    points, heard = make("disc", 900, 1), []
    with reporting_to(heard.append):
        kth_distance(points, 200_000)
    kth_distance(points, 200_000)
    assert heard.count("Sampling distances: 100%") == heard.count("Counting pairs: 100%") == 1
