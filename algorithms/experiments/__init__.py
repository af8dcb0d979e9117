"""Experiments that repeat the papers' measurements, and compare our results with theirs."""

from algorithms.experiments import dickerson_shugart, proved_bounds, skala_majdisova
from algorithms.experiments.experiment import Experiment

EXPERIMENTS = {
    "hull-degrees": dickerson_shugart.HULL_DEGREES,
    "queue-time": dickerson_shugart.QUEUE_TIME,
    "grid-size": skala_majdisova.GRID_SIZE,
    "linear-time": skala_majdisova.LINEAR_TIME,
    "halving": proved_bounds.HALVING,
    "stages": proved_bounds.STAGES,
}


def find_experiment(name: str) -> Experiment:
    """Return the experiment with this name, or raise a ValueError that lists the valid names."""
    if name not in EXPERIMENTS:
        raise ValueError(
            f"There is no experiment {name!r:.40}. Choose from {', '.join(EXPERIMENTS)}."
        )
    return EXPERIMENTS[name]
