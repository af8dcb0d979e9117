"""`farpoint debug`: step through a user's code in the browser, on an input where it fails."""

import shutil
import sys
from argparse import ArgumentParser, Namespace
from contextlib import closing
from pathlib import Path

from algorithms.problems import K
from algorithms.stepping.registry import Method
from explorer.commands.code_arguments import add_code_arguments, open_code, opening_status
from explorer.commands.output import Status
from explorer.commands.point_arguments import add_point_arguments, read_points
from explorer.commands.serve import add_server_arguments
from explorer.films.request import TRACED, Request
from explorer.scenes.scene import Scene, printable
from explorer.user_code.cases import CheckSettings, EarlierCases
from explorer.user_code.check.code_under_test import CodeUnderTest
from explorer.user_code.check.flags import read_settings
from explorer.user_code.check.search import Failure, easy_case, search
from explorer.user_code.debug.rerun_on_save import WatchedCode
from explorer.user_code.debug.traced_method import PAGE_LIMIT, describe_tracing, traced_method
from explorer.user_code.plugins import SECONDS, Plugin
from explorer.user_code.programs.build import Program


def add_arguments(parser: ArgumentParser) -> None:
    add_code_arguments(parser)
    add_point_arguments(parser, "points to run it on; default: an input that it fails on")
    add_server_arguments(parser)


def run(options: Namespace) -> None:
    from explorer.page.server import serve  # Panel is slow to import

    if options.command is not None and options.function:  # the first file was parsed as a function
        options.files, options.function = [options.function, *options.files], None
    if options.command is None and options.function is None:
        raise ValueError("Name the code to debug: a source file, FILE.py:FUNCTION, or --command.")
    plugin = _prepare_plugin(options)
    sys.stdout.flush()  # the server never exits, so a pipe would otherwise not get this output
    serve(None, plugin, options.address, options.port, 1, not options.no_browser, options.prefix)


def _prepare_plugin(options: Namespace) -> Plugin:
    """Work out how to call the code, choose the input that the page opens on, and report both.

    Return the `Plugin` that the server watches for edits.
    """
    settings = read_settings(options)
    scene = read_points(options, settings.problem).scene if options.files else None
    if scene and len(scene) > PAGE_LIMIT:
        raise ValueError(
            f"debug takes at most {PAGE_LIMIT:,} points, and these are {len(scene):,}. "
            "Name no points, and it looks for a few that the code fails on."
        )
    with (
        Status(opening_status(settings)) as status,
        closing(open_code(options, settings)) as code,
    ):
        found = None if scene else search(code, settings, status)
    for sentence in describe_tracing(code):
        print(printable(sentence, 600))

    run_options = settings.fixed_options
    if scene is None:
        case = found.case if isinstance(found, Failure) else easy_case(code, settings)
        scene, run_options = Scene(case.points, case.split, "debug"), case.options
        if isinstance(found, Failure):
            verb = "disagrees with that guess" if code.may_be_miscalled else "fails"
            print(
                f"It {verb} on {len(scene):,} points. {printable(found.verdict.fault or '', 600)}"
            )
        elif found:
            print(f"It is right on all {found.count:,} inputs, so the page opens on one of them.")
    elif K in settings.problem.options and "k" not in run_options:
        raise ValueError(f"With your own points, {settings.problem.name} needs -k.")
    earlier = found.case.earlier if isinstance(found, Failure) else EarlierCases()
    plugin = _watch_code(code, settings, options, earlier)
    plugin.initial_request = Request(
        settings.problem.name, code.method or TRACED, scene, run_options
    )
    return plugin


def _watch_code(
    code: CodeUnderTest, settings: CheckSettings, options: Namespace, earlier: EarlierCases
) -> Plugin:
    """Return a `Plugin` that reloads the code whenever it is saved."""
    if code.method and code.target:  # a plug-in, which yields its own steps
        return Plugin(code.target.file)
    source, seconds = code.target or code.command, max(SECONDS, settings.timeout)
    assert source
    old_builds: list[Path] = []

    def renew() -> Method:
        nonlocal code
        with closing(open_code(options, settings, force=True)) as saved:
            # If the edit broke the code on every input, keep the signature that worked before.
            if saved.signature_is_guess and saved.name == code.name:
                saved.signature, saved.list_signature = code.signature, code.list_signature
        if isinstance(code.command, Program):  # a run may still be using the build before this
            old_builds.append(code.command.folder)
        while len(old_builds) > 1:
            shutil.rmtree(old_builds.pop(0), ignore_errors=True)
        code, has_many = saved, saved.signature.many_cases or saved.signature_is_guess
        return traced_method(saved, settings, seconds, earlier if has_many else None)

    return WatchedCode(source, traced_method(code, settings, seconds, earlier), renew)
