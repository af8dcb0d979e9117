"""A few steps carry each method's idea, and steps keep the numbers that saved links give them."""

import json
import zlib
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from algorithms import steps
from algorithms.distributions import generate
from algorithms.presets import PRESETS
from algorithms.problems import PROBLEMS, K
from tests.inputs import METHODS

RELEASED = json.loads(Path(__file__).with_name("released_steps.json").read_text())
papers = pytest.mark.parametrize(
    "method", [m for m in METHODS if m.name != "brute-force"], ids=lambda m: f"{m.problem} {m.name}"
)


def run(method, points, **options):
    sets = np.array_split(np.array(points, float), len(PROBLEMS[method.problem].sets))
    return list(steps(method.problem, *sets, method=method.name, **options))


def example_run(method):
    return _example_run(method.problem, method.name)


@cache
def _example_run(problem, name):
    method = PROBLEMS[problem].method(name)
    example = method.example
    return run(method, generate(example.distribution, example.n, example.seed), **example.options)


def fingerprint(snapshots):
    """How many steps, how many points go, and a checksum of what goes when, on what line."""
    story = [(snapshot.line, snapshot.eliminated.tolist()) for snapshot in snapshots]
    return f"{len(story)} {len(story[-1][1])} {zlib.crc32(repr(story).encode()):08x}"


@pytest.mark.parametrize("name", RELEASED)
def test_steps_and_eliminations_are_those_of_the_first_release(name):
    problem, method_name = name.split()
    method = PROBLEMS[problem].method(method_name)
    for preset, wanted in RELEASED[name].items():
        if preset == "example" and (first := method.first_example):
            points = generate(first.distribution, first.n, first.seed)
            snapshots = run(method, points, **first.options)
        elif preset == "example":
            snapshots = example_run(method)
        else:
            points = PRESETS[preset].points
            options = {"k": min(3, len(points) - 1)} if K in PROBLEMS[problem].options else {}
            snapshots = run(method, points, **options)
        assert fingerprint(snapshots) == wanted, preset


@papers
def test_the_example_has_a_dozen_or_so_key_steps(method):
    snapshots = example_run(method)
    keys = [snapshot for snapshot in snapshots if snapshot.key]
    assert 6 <= len(keys) <= 25
    assert keys[-1] is snapshots[-1]
    assert keys[-1].proof
    assert method.idea
    assert not any(s.summary or s.proof for s in snapshots if not s.key)


@papers
@pytest.mark.parametrize("distribution", ["circle", "grid", "gauss"])
def test_thirty_points_have_at_most_forty(method, distribution):
    options = {"k": 10} if K in PROBLEMS[method.problem].options else {}
    if method.pairs_listed:
        options["k"] = 426  # the tenth from the end that it counts from
    if method.name == "seqd2":
        options["hull_limit"] = {"circle": 1, "grid": 2}.get(distribution)
    snapshots = run(method, generate(distribution, 30, 3), **options)
    assert sum(snapshot.key for snapshot in snapshots) <= 40
    assert snapshots[-1].key


@papers
def test_a_key_step_says_why_when_points_have_gone_since_the_last(method):
    gone = 0
    for snapshot in example_run(method):
        if snapshot.key:
            assert snapshot.proof or len(snapshot.eliminated) == gone or "R min" in snapshot.summary
            gone = len(snapshot.eliminated)


@papers
def test_the_example_asks_for_a_reason_and_can_rebut_every_wrong_answer(method):
    asking = [snapshot for snapshot in example_run(method) if snapshot.question]
    assert any(snapshot.question.on_reason for snapshot in asking)
    for snapshot in asking:
        question = snapshot.question
        assert snapshot.key or not question.on_reason
        assert [not words for words in question.rebuttals] == [
            choice in question.right for choice in question.choices
        ]
