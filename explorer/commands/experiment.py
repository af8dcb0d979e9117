"""`farpoint experiment`: repeat an experiment from the papers, or list the experiments."""

from argparse import ArgumentParser, Namespace

from algorithms.experiments import EXPERIMENTS, find_experiment
from explorer.commands.output import Status, print_table


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME", help="leave it out for a list")


def run(options: Namespace) -> None:
    if not options.name:
        print_table([["name", "from"], *([name, e.source] for name, e in EXPERIMENTS.items())])
        return
    experiment, readings = find_experiment(options.name), []
    with Status("Measuring") as status:
        for reading in experiment.measure():
            readings.append(reading)
            status(f"{reading.series}, {experiment.x_label} = {reading.x:,}")
    print(f"{experiment.source}\n{experiment.question}\n{experiment.background}")
    print(f"The paper: {experiment.claim}\nHere: {experiment.method}\n")
    print_table(experiment.table(readings))
    print(f"\nFound: {experiment.finding(readings)}")
