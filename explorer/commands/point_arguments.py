"""The arguments that name the problem, the files of points and their columns."""

import re
import sys
from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from algorithms.problems import PROBLEMS, Problem
from algorithms.story_helpers.phrases import join_first
from explorer.commands.output import note
from explorer.groups import Groups, find_groups
from explorer.reading.cells.numbers import whole_number
from explorer.reading.columns import Columns, guess_columns, guess_group, holds_points
from explorer.reading.detect_format import read_sheet
from explorer.reading.extract_scene import LoadedScene, extract_scene
from explorer.reading.open_file import InputFile
from explorer.reading.sheet import Sheet
from explorer.scenes.scene import Scene


def add_problem_argument(parser: ArgumentParser, *, optional: bool = False) -> None:
    count = "?" if optional else None
    parser.add_argument("problem", nargs=count, metavar="PROBLEM", help=", ".join(PROBLEMS))


def add_point_arguments(parser: ArgumentParser, files: str = "- or none: standard input") -> None:
    parser.add_argument("files", nargs="*", metavar="FILE", help=files)
    for axis in "x", "y":
        parser.add_argument(f"--{axis}", metavar="COL", help="a column's name, or number from 1")
    parser.add_argument("--swap", action="store_true", help="exchange x and y")
    about = "whether the first line is no point"
    parser.add_argument("--header", action=BooleanOptionalAction, help=about)
    parser.add_argument("--label", metavar="COL", help="the column that names the points")
    about = "keep only these rows; give it twice for two sets"
    parser.add_argument("--group", action="append", default=[], metavar="COL=VALUE", help=about)


def read_file(name: str) -> InputFile:
    """Read the named file, or standard input if the name is "-"."""
    if name != "-":
        return InputFile(Path(name).name, Path(name).read_bytes())
    if sys.stdin is None or sys.stdin.isatty():
        raise ValueError("Name a file of points, or pipe them in.")
    return InputFile("standard input", sys.stdin.buffer.read())


class Points(NamedTuple):
    """The points that the arguments name."""

    scene: Scene
    column: str
    """With `--each`, the name of the column that divides the points into groups."""
    groups: Groups


def read_points(options: Namespace, problem: Problem) -> Points:
    """Read the problem's one or two sets of points from the files that the arguments name."""
    names, wanted = options.files or ["-"], len(problem.sets)
    if len(names) > wanted:
        raise ValueError(f"{problem.name} takes {'one file' if wanted == 1 else 'two files'}.")
    first, *others = [_load(read_file(name), options, wanted // len(names)) for name in names]
    if not others and wanted == 2 and first.scene.split is None:
        raise ValueError(f"{problem.name} needs two files, or --group COL=VALUE twice.")
    return _as_two_sets(first, others[0]) if others else first


def _as_two_sets(first: Points, second: Points) -> Points:
    """Join the points of two files. Groups with the same name become one."""
    scenes, split, none = (first.scene, second.scene), len(first.scene), np.empty(0, np.intp)
    labels = [label for scene in scenes for label in scene.labels or [""] * len(scene)]
    points = np.concatenate([scene.points for scene in scenes])
    groups = {
        name: np.append(first.groups.get(name, none), second.groups.get(name, none) + split)
        for name in {**first.groups, **second.groups}
    }
    return Points(
        Scene(points, split, labels=labels if any(labels) else None), first.column, groups
    )


def _load(file: InputFile, options: Namespace, sets: int) -> Points:
    """Parse one file that holds `sets` sets of points, and print any notes on how it was read."""
    k, each = getattr(options, "k", None), getattr(options, "each", None)
    known = {"k": whole_number(k) if isinstance(k, str) else k, "sets": sets, "each": each}
    known["on_earth"] = getattr(options, "great_circle", False)
    known["has_axes"] = options.x not in (None, "x", "y")
    sheet = read_sheet(file.data, file.name, header=options.header, **known)
    column = None if each is None else _each_column(sheet, each)
    guess = guess_columns(sheet)
    if column is not None and sets == 1:  # every part gets an answer, and not only the first
        guess = replace(guess, group=None, picked=())
    columns = _chosen_columns(sheet, options, guess)
    loaded = extract_scene(sheet, columns)
    _print_notes(sheet, loaded, options)
    if column is None:
        return Points(loaded.scene, "", {})
    return Points(loaded.scene, sheet.names[column], find_groups(sheet, columns, loaded, column))


def _print_notes(sheet: Sheet, loaded: LoadedScene, options: Namespace) -> None:
    source, notes = sheet.source, list(loaded.notes)
    if sys.stderr.isatty() or sys.stdout.isatty():
        notes.insert(0, f"{len(loaded.scene):,} points. {loaded.summary}")
    if loaded.degrees and not source.on_earth:
        notes.append(source.advice("degrees"))
    elif source.on_earth and not loaded.degrees and not (options.x or options.y or options.swap):
        notes.append(f"Took x for the longitude and y for the latitude; {source.advice('swap')}.")
    for sentence in notes:
        note(f"{source}: {sentence}")


def _each_column(sheet: Sheet, name: str) -> int:
    """Return the column that `--each` names, or without a name, that of the file's own objects."""
    if name:
        return _column(sheet, name)
    if (column := guess_group(sheet)) is None:
        raise ValueError(
            f"Which column of {sheet.source} tells the groups apart? Name it after --each, from "
            f"{_format_columns(sheet)}."
        )
    return column


def _chosen_columns(sheet: Sheet, options: Namespace, guess: Columns) -> Columns:
    """Return the guessed columns, overridden by flags such as `--x` and `--group`."""
    named = {name: getattr(options, name) for name in ("x", "y", "label")}
    chosen: dict[str, Any] = {role: _column(sheet, name) for role, name in named.items() if name}
    if axes := [chosen[axis] for axis in "xy" if axis in chosen]:
        chosen["doubt"] = ""
        if len(axes) == 1 and holds_points(sheet, axes[0]):
            chosen |= {"x": axes[0], "y": axes[0]}
        elif len(axes) == 1 and guess.x == guess.y:
            guess = replace(guess, x=None, y=None)
        elif axes[0] == (guess.y if "x" in chosen else guess.x):  # the guess has the axes swapped
            guess = replace(guess, x=guess.y, y=guess.x)
    groups = [split_setting(group, "--group COL=VALUE") for group in options.group]
    if len(groups) > 2 or len({column for column, _ in groups}) > 1:
        raise ValueError("Give --group once or twice, with the same column.")
    if groups:
        chosen |= {"group": _column(sheet, groups[0][0]), "picked": tuple(v for _, v in groups)}
    columns = replace(guess, swap=options.swap, **chosen)
    if columns.x is None or columns.y is None:
        places = [sheet.names[i] for i in range(len(sheet.names)) if holds_points(sheet, i)]
        advice = f" Or give --x alone for a column of pairs: {places[0]:.30}." if places else ""
        if len(sheet.lines) == 2 < len(sheet.names) - 1:
            advice += " If its two rows are x and y, transpose it first."
        raise ValueError(
            f"Which columns of {sheet.source} are x and y? Name them with --x and --y, from "
            f"{_format_columns(sheet)}.{advice}"
        )
    return columns


def _column(sheet: Sheet, name: str) -> int:
    """Return the index of the column with this name, or with this number counted from 1."""
    for same in str, str.casefold, _bare_name:
        if len(found := [i for i, n in enumerate(sheet.names) if same(n) == same(name)]) == 1:
            return found[0]
    if sheet.axes and name.lower() in ("x", "y"):  # whatever the format calls them
        return sheet.axes["xy".index(name.lower())]
    if name.isascii() and name.isdigit() and 1 <= int(name) <= len(sheet.names):
        return int(name) - 1
    raise ValueError(
        f"{sheet.source} has no one column {name!r}. Choose from {_format_columns(sheet)}."
    )


def _bare_name(name: str) -> str:
    """Return a name without its punctuation, or the words that mark a GeoJSON property."""
    return re.sub(r"^feature's |[ _]", "", name.casefold())


def _format_columns(sheet: Sheet) -> str:
    return join_first([f"{i} ({name:.30})" for i, name in enumerate(sheet.names, 1)], 30)


def split_setting(text: str, form: str) -> tuple[str, str]:
    """Split `NAME=VALUE` at the first "=", or raise a ValueError that shows the expected `form`."""
    name, equals, value = text.partition("=")
    if not equals:
        raise ValueError(f"Write {form}, not {text!r}.")
    return name, value
