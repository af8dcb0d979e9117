"""The papers' experiments, run here and set beside what the papers report."""

from algorithms.experiments import degrees_and_queue, halving_and_stages, sectors_and_grid
from algorithms.experiments.experiment import Experiment

EXPERIMENTS = {
    "hull-degrees": degrees_and_queue.HULL_DEGREES,
    "queue-time": degrees_and_queue.QUEUE_TIME,
    "grid-size": sectors_and_grid.GRID_SIZE,
    "linear-time": sectors_and_grid.LINEAR_TIME,
    "halving": halving_and_stages.HALVING,
    "stages": halving_and_stages.STAGES,
}


def find_experiment(name: str) -> Experiment:
    if name not in EXPERIMENTS:
        raise ValueError(
            f"There is no experiment {name!r:.40}. Choose from {', '.join(EXPERIMENTS)}."
        )
    return EXPERIMENTS[name]
