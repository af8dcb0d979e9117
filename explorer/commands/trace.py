"""`farpoint trace`. docs/formats.md describes the lines."""

from argparse import ArgumentParser, Namespace
from dataclasses import fields, is_dataclass
from typing import Any

import numpy as np

from algorithms.problems import prepare
from algorithms.stepping.freezing import Vertices
from explorer.commands.run_arguments import add_run_arguments, read_request
from explorer.commands.terminal import as_json, blaming, result_fields

VERSION = 1
_MOST_REPEATED = 200  # a shape with more vertices is written only when it changes


def add_arguments(parser: ArgumentParser) -> None:
    add_run_arguments(parser, "default: the problem's first")


def run(options: Namespace) -> None:
    request = read_request(options, steps=True)
    run = prepare(request.problem, request.sets, request.method, request.options)
    written: dict[str, int] = {}
    with blaming(request.plugin):
        for step in run.snapshots():
            written |= dict.fromkeys(step.changed, step.index)
            line = {"version": VERSION, "index": step.index, "phase": step.phase, "line": step.line}
            line |= {"text": step.text, "batch": step.batch, "counts": dict(step.counts)}
            line["variables"] = {
                name: _plain(value)
                if name in step.changed or len(getattr(value, "vertices", ())) <= _MOST_REPEATED
                else {"shape": type(value).__name__, "same_as": written[name]}
                for name, value in step.variables.items()
            }
            line["eliminated"] = np.flatnonzero(run.fates.steps == step.index)
            line["result"] = result_fields(step.result)
            print(as_json(line), flush=True)


def _plain(value: Any) -> Any:
    if is_dataclass(value):
        parts = {field.name: _plain(getattr(value, field.name)) for field in fields(value)}
        return {"shape": type(value).__name__, **parts}
    if isinstance(value, tuple | list):
        return [_plain(item) for item in value]
    return np.asarray(value) if isinstance(value, Vertices) else value
