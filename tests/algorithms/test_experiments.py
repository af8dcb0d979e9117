from itertools import islice

import pytest

from algorithms.experiments import EXPERIMENTS


@pytest.mark.parametrize("name", EXPERIMENTS)
def test_each_experiment_starts_with_readings_that_make_a_table(name):
    experiment = EXPERIMENTS[name]
    readings = list(islice(experiment.measure(), 2))
    assert all(reading.value > 0 for reading in readings)
    assert [len(row) for row in experiment.table(readings)] == [5, 5, 5]


def test_the_hull_degrees_grow():
    readings = islice(EXPERIMENTS["hull-degrees"].measure(), 6)
    means = [reading.value for reading in readings if reading.series == "mean"]
    assert 4 < means[0] < means[1] < means[2] < 7
