"""Parsing a program's standard error into events. A line like `hull = 0 3 5` sets a variable."""

import re
from collections import Counter
from dataclasses import replace
from pathlib import Path

from algorithms.geometry.arrays import Location
from explorer.processes.output_capture import OutputCapture
from explorer.processes.program import ProgramResult
from explorer.scenes.scene import printable
from explorer.user_code.check.run_command import failure_of
from explorer.user_code.debug.draw_options import INPUT, DrawOptions
from explorer.user_code.debug.line_recorder import TOO_MANY_STEPS
from explorer.user_code.debug.match_points import PointMatcher
from explorer.user_code.debug.recording import (
    MAX_STEPS,
    Call,
    Form,
    Recording,
    TraceEvent,
    Variable,
)
from explorer.user_code.programs.crash_reports import CrashReport

_MAX_LINE_LENGTH = 300
_MAX_CALLS = 6
_NUMBER = r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
_ASSIGNMENT = re.compile(r"\s*([A-Za-z_][\w.]{0,40}(?:\[\w{1,9}\])?)\s*=(?!=)([^=]*)")
_POSITION = re.compile(rf"\(\s*({_NUMBER})\s*[,\s]\s*({_NUMBER})\s*\)")
_PRINTED_DIGITS = 6  # of a stream in C++, and of %g


def record_log(
    result: ProgramResult,
    name: str,
    folder: Path,
    matcher: PointMatcher,
    styles: DrawOptions,
    numbering: list[int],
) -> Recording:
    """Return the steps of a program that has run. After a crash, the last is at the line at fault.

    `folder` is where to look for a source file that a report of a crash names.
    """
    crash = failure.crash if (failure := failure_of(result)) else None
    own = result.stderr[: crash.start] if crash else result.stderr
    lines = [line for line in own.splitlines() if line.strip()]
    kept = lines[:MAX_STEPS]
    events = _parse_log(kept, name, matcher, styles, numbering)
    events += _crash_event(crash, folder) if crash else []
    (shown := OutputCapture()).stream.write(result.stdout)
    return Recording(
        events,
        stop_reason=TOO_MANY_STEPS if len(lines) > MAX_STEPS else "",
        printed=shown.take(),
        notes=[]
        if lines
        else ["To see steps, write lines such as hull = 0 3 5 to standard error."],
        log=[_shorten_line(line) for line in kept],
    )


def _crash_event(crash: CrashReport, folder: Path) -> list[TraceEvent]:
    """Return an event at the line of a crash, or none if its file cannot be found."""
    calls: list[Call] = []
    line = 0
    for place in reversed(crash.stack[:_MAX_CALLS]):
        if (file := folder / place.file).is_file():
            number, parent = len(calls) + 1, len(calls) or None
            calls.append(
                Call(number, place.function or file.name, str(file), parent, line, len(calls))
            )
            line = place.line
    text = f"Line {line}: {crash.headline}."
    return [TraceEvent(calls[-1], line, text, traceback=tuple(calls))] if calls else []


def _parse_log(
    lines: list[str], name: str, matcher: PointMatcher, styles: DrawOptions, numbering: list[int]
) -> list[TraceEvent]:
    """Return one event for each line that the program called `name` wrote to standard error.

    `numbering` lists the indices of the points in the order in which the program read them.
    """
    parser = _LogParser(matcher, styles, lines, tuple(numbering))
    call, events = Call(0, name), []
    for number, line in enumerate(lines, 1):
        events.append(event := TraceEvent(call, number, _shorten_line(line)))
        if found := _ASSIGNMENT.fullmatch(line):
            local = parser.read(found[1], found[2].strip())
            event.changed = {found[1]: local}
            event.used_together = parser.pairs_used(found[1], local)
            event.reads = parser.source_lists(found[1], local)
    return events


def _shorten_line(line: str) -> str:
    return printable(line, _MAX_LINE_LENGTH)


class _LogParser:
    """A parser for the values in a program's log, which remembers each variable's latest value."""

    def __init__(
        self,
        matcher: PointMatcher,
        styles: DrawOptions,
        lines: list[str],
        numbering: tuple[int, ...],
    ) -> None:
        self._matcher, self._styles, self._numbering = matcher, styles, numbering
        self._variables: dict[str, Variable] = {}
        self._rounded = {_rounded(position): position for position in matcher.plane.at}
        self._counts: dict[str, set[int]] = {}
        self._not_indices: set[str] = set()
        # Look at all of a variable's values first. One value alone cannot tell a pair from a stack
        # of two points, or an index from a small distance.
        for found in filter(None, map(_ASSIGNMENT.fullmatch, lines)):
            positions, indices = _POSITION.findall(found[2]), _integers(found[2])
            self._counts.setdefault(found[1], set()).add(len(positions or indices or ()))
            in_range = indices is not None and _all_in_range(indices, len(matcher.plane))
            if not (positions or in_range):
                self._not_indices.add(found[1])

    def read(self, name: str, text: str) -> Variable:
        """Parse and store a variable's new value: coordinates, indices or other text."""
        counts, words = self._counts[name], _shorten_line(text)
        form: Form = "point" if counts == {1} else "pair" if counts == {2} else "list"
        local = Variable(words, "list" if form == "list" and not text else "other")
        if positions := [(float(x), float(y)) for x, y in _POSITION.findall(text)]:
            used: Counter[Location] = Counter()
            found = [self._point(position, used) for position in positions]
            points = tuple(point for point in found if point is not None)
            local = Variable(words, form, positions=tuple(positions))
            if len(points) == len(positions):
                local = Variable(f"{words} → {self._matcher.describe_points(points)}", form, points)
        elif indices := _integers(text):
            local, whole = Variable(words, "integers"), self._indexed_by(name)
            if whole and _all_in_range(indices, len(whole)):
                points = tuple(whole[index] for index in indices)
                label = f"{self._styles.list_indexed_by(name) or INPUT}[{name}]"
                local = Variable(f"{words} → {self._matcher.describe_points(points)}", form, points)
                local = replace(local, label=label.replace(f"{INPUT}[{name}]", name), is_index=True)
        self._variables[name] = local
        return local

    def pairs_used(self, name: str, local: Variable) -> set[frozenset[int]]:
        """Return the pairs that this assignment counts as using.

        A pair counts as itself. A single point is paired with every other variable that is one
        point.
        """
        if local.form != "point":
            return {frozenset(local.points)} if local.form == "pair" else set()
        others = (v for other, v in self._variables.items() if v.form == "point" and other != name)
        return {frozenset(local.points + other.points) for other in others}

    def source_lists(self, name: str, local: Variable) -> frozenset[str]:
        """Return the names of the longer lists that contain this list, and so may be its source."""
        points = {*local.points}
        return frozenset(
            other
            for other, whole in self._variables.items()
            if other != name and points and points < {*whole.points}
        )

    def _point(self, position: Location, used: Counter[Location]) -> int | None:
        """Return the index of the point at a position, which may have been rounded for printing."""
        if (point := self._matcher.at(position, used)) is not None:
            return point
        return self._matcher.at(self._rounded.get(_rounded(position)), used)

    def _indexed_by(self, name: str) -> tuple[int, ...]:
        """Return the points that a variable's integers index, or () if they are not indices."""
        chosen = self._styles.list_indexed_by(name)
        if chosen and chosen != INPUT:
            return self._variables.get(chosen, Variable("")).points
        fits = chosen or name not in self._not_indices
        return self._numbering if fits else ()


def _all_in_range(indices: list[int], size: int) -> bool:
    return all(0 <= index < size for index in indices)


def _integers(text: str) -> list[int] | None:
    words = re.sub(r"[,\[\]{}]", " ", text).split()
    return list(map(int, words)) if all(re.fullmatch(r"-?\d{1,18}", w) for w in words) else None


def _rounded(position: Location) -> tuple[str, ...]:
    return tuple(f"{value + 0.0:.{_PRINTED_DIGITS}g}" for value in position)
