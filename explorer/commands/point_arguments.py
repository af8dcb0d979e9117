"""The arguments that name files and their columns, and the way from them to a scene."""

import sys
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from algorithms.problems import Problem
from explorer.commands.terminal import note
from explorer.reading.columns import Columns, Sheet
from explorer.reading.detect_format import read_sheet
from explorer.reading.preview import File
from explorer.scenes.scene import Scene


def add_point_arguments(parser: ArgumentParser, about: str = "- or none: standard input") -> None:
    parser.add_argument("files", nargs="*", metavar="FILE", help=about)
    for axis in "x", "y":
        parser.add_argument(f"--{axis}", metavar="COL", help="a column's name, or number from 1")
    parser.add_argument("--label", metavar="COL", help="the column that names the points")
    parser.add_argument(
        "--group",
        action="append",
        default=[],
        metavar="COL=VALUE",
        help="keep only these rows; give it twice for two sets",
    )


def read_file(name: str) -> File:
    if name != "-":
        return File(Path(name).name, Path(name).read_bytes())
    if sys.stdin is None or sys.stdin.isatty():
        raise ValueError("Name a file of points, or pipe them in.")
    return File("standard input", sys.stdin.buffer.read())


def read_points(options: Namespace, problem: Problem) -> Scene:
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
    groups = [split_setting(group, "--group COL=VALUE") for group in options.group]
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


def split_setting(text: str, form: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise ValueError(f"Write {form}, not {text!r}.")
    return name, value
