"""`farpoint debug`."""

import sys
from argparse import ArgumentParser, Namespace
from contextlib import closing
from dataclasses import replace

from algorithms.problems import K
from algorithms.stepping.registry import Method
from explorer.commands.code_arguments import add_code_arguments, open_subject, read_trial
from explorer.commands.point_arguments import add_point_arguments, read_points
from explorer.commands.serve import add_server_arguments
from explorer.commands.terminal import Status, say
from explorer.films.request import Request
from explorer.films.traced_code import TRACED
from explorer.scenes.scene import Scene, printable
from explorer.user_code.cases import Case, Trial
from explorer.user_code.check.inputs import easy_inputs
from explorer.user_code.check.search import Failure, search
from explorer.user_code.check.subjects import Subject
from explorer.user_code.debug.rerun_on_save import WatchedCode
from explorer.user_code.debug.traced_method import PAGE_LIMIT, traced_method
from explorer.user_code.plugins import SECONDS, Plugin

_EXAMPLE_POINTS = 8


def add_arguments(parser: ArgumentParser) -> None:
    add_code_arguments(parser)
    add_point_arguments(parser, "points to run it on; default: an input that it fails on")
    add_server_arguments(parser)


def run(options: Namespace) -> None:
    from explorer.page.server import serve  # Panel is slow to import

    if options.command is not None and options.function:  # that is the first file of points
        options.files, options.function = [options.function, *options.files], None
    if options.command is None and options.function is None:
        raise ValueError("Name the code to debug: FILE.py:FUNCTION, or --command.")
    plugin = prepared(options)
    sys.stdout.flush()  # a server never ends, so a pipe would never get the words so far
    serve(None, plugin, options.address, options.port, 1, not options.no_browser, options.prefix)


def prepared(options: Namespace) -> Plugin:
    """The code, with the input that the page opens on."""
    trial = read_trial(options)
    scene = read_points(options, trial.problem) if options.files else None
    if scene and len(scene) > PAGE_LIMIT:
        raise ValueError(
            f"debug takes at most {PAGE_LIMIT:,} points, and these are {len(scene):,}. "
            "Name no points, and it looks for a few that the code fails on."
        )
    with (
        Status("Working out how to call it") as status,
        closing(open_subject(options, trial)) as subject,
    ):
        found = None if scene else search(subject, trial, status)
    for sentence in subject.describe():
        say(printable(sentence, 600))

    settings = trial.settings
    if scene is None:
        case = found.case if isinstance(found, Failure) else _example(subject, trial)
        scene, settings = Scene(case.points, case.split, "debug"), case.options
        if isinstance(found, Failure):
            say(f"It fails on {len(scene):,} points. {printable(found.verdict.fault or '', 600)}")
        elif found:
            say(f"It is right on all {found.count:,} inputs, so the page opens on one of them.")
    elif K in trial.problem.options and "k" not in settings:
        raise ValueError(f"With your own points, {trial.problem.name} needs -k.")
    plugin = _watched(subject, trial, options)
    plugin.opening = Request(trial.problem.name, subject.method or TRACED, scene, settings)
    return plugin


def _example(subject: Subject, trial: Trial) -> Case:
    limits = replace(trial.limits, integers=trial.limits.integers or subject.convention.integers)
    easy = easy_inputs(replace(trial, limits=limits))
    case = min(easy, key=lambda case: abs(len(case.points) - _EXAMPLE_POINTS))
    return subject.convention.takes.arrange(case) or case


def _watched(subject: Subject, trial: Trial, options: Namespace) -> Plugin:
    if subject.method and subject.target:  # it yields steps of its own
        return Plugin(subject.target.file)
    code, seconds = subject.target or subject.command, max(SECONDS, trial.timeout)
    assert code

    def renew() -> Method:
        nonlocal subject
        with closing(open_subject(options, trial, insist=True)) as saved:
            # An edit that breaks it on every input says nothing about how to call it.
            if saved.in_doubt and saved.name == subject.name:
                saved.convention, saved.fallback = subject.convention, subject.fallback
        subject = saved
        return traced_method(saved, trial, seconds)

    return WatchedCode(code, traced_method(subject, trial, seconds), renew)
