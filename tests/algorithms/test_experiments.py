import math
from itertools import islice

import pytest

from algorithms.experiments import EXPERIMENTS
from algorithms.experiments.experiment import Reading


@pytest.mark.parametrize("name", EXPERIMENTS)
def test_each_experiment_starts_with_readings_that_make_a_table(name):
    experiment = EXPERIMENTS[name]
    readings = list(islice(experiment.measure(), 2))
    assert all(reading.value > 0 for reading in readings)
    assert [len(row) for row in experiment.table(readings)] == [5, 5, 5]


@pytest.mark.parametrize("name", [name for name, e in EXPERIMENTS.items() if e.published])
def test_the_numbers_shown_before_a_run_are_those_that_the_run_is_compared_with(name):
    published = EXPERIMENTS[name].published
    for reading in islice(EXPERIMENTS[name].measure(), 2):
        curve = published.series.get(reading.series) or published.series["any k"]
        assert (published.quantity, curve[reading.x]) == (reading.quantity, reading.paper)


def test_the_hull_degrees_grow():
    readings = islice(EXPERIMENTS["hull-degrees"].measure(), 6)
    means = [reading.value for reading in readings if reading.series == "mean"]
    assert 4 < means[0] < means[1] < means[2] < 7


def readings(quantity, xs, paper=None, **laws):
    return [Reading(quantity, name, x, law(x), paper) for name, law in laws.items() for x in xs]


def degrees(law):
    return readings("degree", [2**i for i in range(7, 14)], 5, mean=law, largest=law)


def queue(power, growth):
    return readings("time", [5, 8, 10], few=lambda k: k**power, many=lambda k: growth * k**power)


def grids(*best):
    laws = {f"n{i}": lambda k, low=low: abs(k - low) for i, low in enumerate(best)}
    return readings("time in ms", [16, 8, 4, 32, 64], **laws)


def times(slower, speed_up):
    return [
        *readings("time in ms", [10, 100], ellipse=lambda n: n, gauss=slower),
        *readings("speed-up over brute force", [1, 2], rectangle=speed_up),
    ]


@pytest.mark.parametrize(
    ("name", "measured", "words"),
    [
        ("hull-degrees", degrees(math.log2), ["added 1.00", "they grow as", "100% above"]),
        ("hull-degrees", degrees(math.sqrt), ["do not grow as"]),
        ("hull-degrees", degrees(lambda _: 4), ["do not grow as", "20% below"]),
        ("queue-time", queue(1, 2), ["power 1.00", "was 2.00 times"]),
        ("queue-time", queue(2, 9), ["power 2.00", "was 9.00 times"]),
        ("grid-size", grids(8, 32), ["k = 8 for n0 and k = 32 for n1, so it moves up with n."]),
        ("grid-size", grids(64, 8), ["does not always", "for n0 it is at an end"]),
        ("linear-time", times(math.sqrt, math.exp), ["is no worse", "was ellipse", "grew"]),
        ("linear-time", times(lambda n: n**2, lambda n: 1 / n), ["is worse", "was gauss", "fell"]),
        ("halving", readings("points left", [0, 1, 2], k=lambda i: 4**-i), ["25%", "at least"]),
        ("halving", readings("points left", [0, 1, 2], k=lambda i: 5 - i), ["80%", "2 failed"]),
        ("stages", readings("stages", [1, 2], 2, disc=lambda n: n), ["2 (disc)", "none of the 2"]),
        ("stages", readings("stages", [1, 3], 2, disc=lambda n: n), ["3 (disc)", "1 of the 2"]),
    ],
)
def test_a_finding_follows_the_readings_for_or_against_the_paper(name, measured, words):
    finding = EXPERIMENTS[name].finding(measured)
    assert [phrase for phrase in words if phrase not in finding] == [], finding


def test_the_command_ends_on_the_finding(farpoint):
    last = farpoint("experiment halving")[1].splitlines()[-1]
    assert last.startswith("Found: ")
    assert last.endswith("so each at least halved them.")
