"""From the arguments that `solve`, `trace` and `export` share, to a request."""

import sys
from argparse import Namespace
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from algorithms.problems import Problem, find_problem
from explorer.commands.terminal import note
from explorer.reading.columns import Columns, Sheet
from explorer.reading.detect_format import read_sheet
from explorer.reading.preview import File
from explorer.runs.plugins import load_plugin
from explorer.runs.request import Request
from explorer.scenes.scene import Scene


def read_request(options: Namespace, *, steps: bool) -> Request:
    """With `steps` the method must have them, and so cannot be auto."""
    problem = find_problem(options.problem)
    plugin = options.plugin and options.plugin.resolve()
    own = [m.name for m in load_plugin(plugin) if m.problem == problem.name] if plugin else []
    method = options.method or next(iter([*own, *(problem.methods if steps else ["auto"])]))
    settings = _settings(options, problem, None if method == "auto" and not steps else method)
    return Request(problem.name, method, _scene(options, problem), settings, plugin)


def read_file(name: str) -> File:
    if name != "-":
        return File(Path(name).name, Path(name).read_bytes())
    if sys.stdin is None or sys.stdin.isatty():
        raise ValueError("Name a file of points, or pipe them in.")
    return File("standard input", sys.stdin.buffer.read())


def _settings(options: Namespace, problem: Problem, method: str | None) -> dict[str, Any]:
    known = {
        o.name: o for o in problem.options + (problem.method(method).options if method else ())
    }
    given = {name: text for name in "kp" if (text := getattr(options, name)) is not None}
    given |= dict(_split(setting, "--option NAME=VALUE") for setting in options.option)
    if unknown := [name for name in given if name not in known]:
        takes = ", ".join(known) or "none"
        raise ValueError(
            f"{unknown[0]} is not an option of {problem.name} by {method or 'auto'}, "
            f"which takes {takes}."
        )
    if "k" in known and "k" not in given:
        raise ValueError(f"{problem.name} needs -k.")
    return {name: known[name].parse(text) for name, text in given.items()}


def _scene(options: Namespace, problem: Problem) -> Scene:
    names, wanted = options.files or ["-"], len(problem.sets)
    if len(names) > wanted:
        raise ValueError(f"{problem.name} takes {'one file' if wanted == 1 else 'two files'}.")
    scenes = [_load(read_file(name), options) for name in names]
    if len(scenes) == 1:
        if wanted == 2 and scenes[0].split is None:
            raise ValueError(f"{problem.name} needs two files, or --group COL=VALUE twice.")
        return scenes[0]
    labels = [label for scene in scenes for label in scene.labels or [""] * len(scene)]
    points = np.concatenate([scene.points for scene in scenes])
    return Scene(points, len(scenes[0]), labels=labels if any(labels) else None)


def _load(file: File, options: Namespace) -> Scene:
    sheet = read_sheet(file.data, file.name)
    named = {name: getattr(options, name) for name in ("x", "y", "label")}
    chosen: dict[str, Any] = {role: _column(sheet, name) for role, name in named.items() if name}
    groups = [_split(group, "--group COL=VALUE") for group in options.group]
    if len(groups) > 2 or len({column for column, _ in groups}) > 1:
        raise ValueError("Give --group once or twice, with the same column.")
    if groups:
        chosen |= {"group": _column(sheet, groups[0][0]), "picked": tuple(v for _, v in groups)}
    columns: Columns = replace(sheet.guess(), **chosen)
    if columns.x is None or columns.y is None:
        raise ValueError(
            f"Which columns of {sheet.source} are x and y? Name them with --x and --y, from "
            f"{_listed(sheet)}."
        )
    loaded = sheet.extract(columns)
    for sentence in loaded.notes:
        note(f"{sheet.source}: {sentence}")
    return loaded.scene


def _column(sheet: Sheet, name: str) -> int:
    for same in str, str.casefold:
        if len(found := [i for i, n in enumerate(sheet.names) if same(n) == same(name)]) == 1:
            return found[0]
    if name.isascii() and name.isdigit() and 1 <= int(name) <= len(sheet.names):
        return int(name) - 1
    raise ValueError(f"{sheet.source} has no one column {name!r}. Choose from {_listed(sheet)}.")


def _listed(sheet: Sheet) -> str:
    names = [f"{i} ({name:.30})" for i, name in enumerate(sheet.names[:30], 1)]
    return ", ".join(names) + ", …" * (len(sheet.names) > 30)


def _split(text: str, form: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise ValueError(f"Write {form}, not {text!r}.")
    return name, value
