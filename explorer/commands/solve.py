"""`farpoint solve`."""

from argparse import ArgumentParser, Namespace
from typing import Any

import numpy as np

from algorithms import Bipartition
from algorithms.problems import PROBLEMS, prepare, solve
from explorer.commands.run_arguments import add_run_arguments, read_request, within_limits
from explorer.commands.terminal import Status, as_json, print_table, result_fields, say
from explorer.exports.tables import answer_table
from explorer.runs.request import Request

_LISTED = 12


def add_arguments(parser: ArgumentParser) -> None:
    add_run_arguments(parser, "default: auto, the fastest")
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def run(options: Namespace) -> None:
    with Status("Reading") as status:
        request = read_request(options, steps=False)
        status(f"Solving for {len(request.scene):,} points")
        (result,) = within_limits(request, options, lambda: [_answer(request, status)])
    if options.json:
        say(as_json({"points": len(request.scene), **_fields(result, request)}))
        return
    say(f"{PROBLEMS[request.problem].title}, {len(request.scene):,} points")
    if isinstance(result, Bipartition):
        parts = ("first", result.first), ("second", result.second)
        print_table([["part", "points", "members"], *([n, len(p), _listed(p)] for n, p in parts)])
        say(f"The sum of the diameters is {result.total}")
    elif isinstance(result, np.ndarray):
        say("The diameter grows at these prefixes:")
        rises = np.flatnonzero(np.append(True, result[1:] > result[:-1])).tolist()
        print_table([["points", "diameter"], *([i + 1, float(result[i])] for i in rises)])
    else:
        plane = request.plane()
        print_table(answer_table(request.claim(result, plane), plane, request))


def _answer(request: Request, status: Status) -> Any:
    if request.method == "auto":
        return solve(request.problem, request.sets, "auto", request.options)
    run = prepare(request.problem, request.sets, request.method, request.options)
    return run.answer(lambda phase: status(f"{run.method.title}: {phase}"))


def _fields(result: Any, request: Request) -> dict[str, Any]:
    if not isinstance(fields := result_fields(result), dict):  # a plug-in may answer more briefly
        plane = request.plane()
        header, *rows = answer_table(request.claim(result, plane), plane, request)
        columns = zip(header, zip(*rows, strict=True), strict=True)
        return {name: cells if len(cells) > 1 else cells[0] for name, cells in columns}
    if "i" in fields and (scene := request.shown_scene()).labels:
        for end, offset in ("i", 0), ("j", scene.split or 0):
            labels = [scene.labels[i + offset] for i in np.ravel(fields[end]).tolist()]
            fields[f"label_{end}"] = labels if np.ndim(fields[end]) else labels[0]
    return fields


def _listed(points: Any) -> str:
    return " ".join(map(str, points[:_LISTED].tolist())) + " …" * (len(points) > _LISTED)
