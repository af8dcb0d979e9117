"""`farpoint trace`: print each step of a run as a line of JSON, as docs/formats.md describes."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from algorithms.problems import prepare
from explorer.commands.output import as_json, result_fields
from explorer.commands.run_arguments import add_run_arguments, read_request, run_with_limits
from explorer.films.request import Request

VERSION = 1
_MAX_REPEATED_VERTICES = 200  # a shape with more vertices is written only when it changes


def add_arguments(parser: ArgumentParser) -> None:
    add_run_arguments(parser, "default: the problem's first")


def run(options: Namespace) -> None:
    request = read_request(options, steps=True)
    for line in run_with_limits(request, options, lambda: _lines(request)):
        print(line, flush=True)


def _lines(request: Request) -> Iterator[str]:
    run = prepare(request.problem, request.sets, request.method, request.options)
    written: dict[str, int] = {}
    for step in run.snapshots():
        written |= dict.fromkeys(step.changed, step.index)
        line = {"version": VERSION, "index": step.index, "phase": step.phase, "line": step.line}
        line |= {"text": step.text, "batch": step.batch, "key": step.key}
        line["counts"] = dict(step.counts)
        line["variables"] = {
            name: value
            if name in step.changed or len(getattr(value, "vertices", ())) <= _MAX_REPEATED_VERTICES
            else {"shape": type(value).__name__, "same_as": written[name]}
            for name, value in step.variables.items()
        }
        line["eliminated"] = np.flatnonzero(run.fates.steps == step.index)
        line["result"] = result_fields(step.result)
        if run.method.is_traced:
            line["source"] = [Path(step.source[0]).name, step.source[1]]
            line["printed"] = step.detail.get("printed", "")
        yield as_json(line)
