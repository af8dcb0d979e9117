"""No proof lies: every claim of every Why? and of every reason is put to the oracle."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from algorithms.distributions import generate
from algorithms.problems import PROBLEMS, K, prepare
from algorithms.stepping.proof import Best, EmptyCircle, Inside, Longer, Measured, Side, SumAtMost
from algorithms.story_helpers.voronoi_shapes import FarthestPicture, OrderLPicture
from tests.claims import Referee
from tests.inputs import AWKWARD, METHODS, tied_points

every_method = pytest.mark.parametrize("method", METHODS, ids=lambda m: f"{m.problem} {m.name}")


@pytest.fixture(scope="module", autouse=True)
def without_diagrams():
    """They are only backdrops, and take most of the time."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(OrderLPicture, "_sites", None)
        patch.setattr(FarthestPicture, "_is_drawn", False)
        yield


def check_every_proof(method, points, **options):
    """Returns how many pairs went unmeasured."""
    sets = np.array_split(np.array(points, float), len(PROBLEMS[method.problem].sets))
    run = prepare(method.problem, sets, method.name, options)
    snapshots = list(run.snapshots())
    measured = [pair for snapshot in snapshots for pair in snapshot.measured]
    assert len(set(measured)) == len(measured)
    referee = Referee(sets, run.plane.p, set(measured))

    for snapshot in snapshots:
        assert not snapshot.proof or snapshot.proof.text.endswith(".")
        for claim in snapshot.proof.claims if snapshot.proof else ():
            assert referee.holds(claim), (snapshot.proof.text, claim)
    for pair in referee.pairs:
        proof = run.why_not(*pair)
        assert (proof is None) == (pair in referee.measured), pair
        if proof:
            assert proof.text.endswith(".")
            assert is_bounded_by(proof, pair, seeks_longest(method, run)), proof
            for claim in proof.claims:
                assert referee.holds(claim), (pair, proof.text, claim)
    return len(set(referee.pairs) - referee.measured)


def seeks_longest(method, run):
    if method.problem == "kth-distance":
        return method.name == "dickerson-shugart" or 2 * run.options["k"] > run.plane.pair_count + 1
    return method.problem not in ("closest-pair", "k-shortest")


def is_bounded_by(proof, pair, longest):
    """True claims are not enough: one of them must have this pair on its losing side."""
    losers = [c.those if longest else c.these for c in proof.claims if isinstance(c, Longer)]
    return any(span in (pair, pair[::-1]) for spans in losers for span in spans)


def options_for(method, points, share, p=2):
    known = PROBLEMS[method.problem].options
    k = 1 + int(share * (math.comb(len(points), 2) - 1))
    metric = {"p": p} if method.any_metric and any(o.name == "p" for o in known) else {}
    return metric | ({"k": k} if K in known else {})


@every_method
def test_on_the_example(method):
    example = method.example
    points = generate(example.distribution, example.n, example.seed)
    skipped = check_every_proof(method, points, **example.options)
    assert (skipped > 0) == (method.name != "brute-force")


@every_method
def test_on_the_presets_and_at_the_ends_of_float64(method):
    for points in AWKWARD.values():
        if method.name != "brute-force" or len(points) < 8:
            check_every_proof(method, points, **options_for(method, points, 0.1))


@every_method
@settings(max_examples=15)
@given(
    points=tied_points(max_size=18),
    share=st.sampled_from([0, 0.03, 0.1, 0.5, 0.97, 1]),
    p=st.sampled_from([2, 1, 3, math.inf]),
)
def test_on_grids_and_repeated_points(method, points, share, p):
    check_every_proof(method, points, **options_for(method, points, share, p))


@pytest.mark.parametrize(
    "claim",
    [
        Longer([(0, 1)], [(0, 2)]),
        Longer([(0, 2)], [(1, 3)], strictly=True),
        Longer([(0, (1.0, 0.0))], [(0, 1)]),
        Best([(0, 1)]),
        Best([(0, 1)], longest=False),
        Measured([(1, 2)]),
        Inside([2], [0, 1, 3]),
        Side([4], (0, 2), beyond=True),
        Side([2], (0, 4), beyond=False),
        EmptyCircle((0, 2)),
        SumAtMost([(0, 1), (1, 2)], (0, 2)),
    ],
    ids=repr,
)
def test_the_referee_catches_a_lie(claim):
    square_and_centre = np.array([(0, 0), (2, 0), (2, 2), (0, 2), (1, 1)], float)
    assert not Referee([square_and_centre], 2, {(0, 1)}).holds(claim)
