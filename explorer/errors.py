"""Saying what went wrong, and where in a user's code."""

import linecache
import traceback
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from types import FrameType

from explorer.safe_repr import CODE, in_words

_ROOT = Path(__file__).resolve().parents[1]
_NOT_THEIRS = [_ROOT / "algorithms", _ROOT / "explorer", Path(traceback.__file__).parent]
_MOST_FRAMES = 12
_MOST_LOCALS = 40


class TookTooLong(BaseException):
    """Raised when a time limit runs out.

    It is not an Exception, so that `except Exception` in a user's code cannot swallow it.
    """


FAILURES = (Exception, SystemExit, TookTooLong)
"""The exceptions that count as a failure of the code that was running."""


def still_running(seconds: float) -> str:
    return f"It was still running after {seconds:g} seconds, so it was stopped."


@dataclass(frozen=True)
class Crash:
    """An exception as the page shows it."""

    traceback: list[str] = field(default_factory=list)
    """The user's own frames, the innermost last."""
    variables: dict[str, str] = field(default_factory=dict)
    """Those of the innermost, in words."""


class Stopped(ValueError):
    """A failure that has been put into words, so that it can leave the process that it was in."""

    crash = Crash()

    @classmethod
    def by(cls, error: BaseException, file: Path | None) -> "Stopped":
        stopped = cls(explain(error, file))
        stopped.crash = crash_of(error, file)
        return stopped


def is_users(name: str, file: Path | None) -> bool:
    """Whether a file is the one that they named, or a module of theirs beside it."""
    if file is None or name == str(file):
        return file is not None
    path = Path(name)
    installed = {"site-packages", "dist-packages"} & {*path.parts}
    if installed or any(map(path.is_relative_to, _NOT_THEIRS)):
        return False
    return path.is_relative_to(file.parent) and path.suffix == ".py" and path.is_file()


def users_frames(error: BaseException, file: Path | None) -> list[tuple[FrameType, int]]:
    """The frames of the user's that the error passed through, each with its line."""
    frames = list(traceback.walk_tb(error.__traceback__))
    names = {frame.f_code.co_filename for frame, _ in frames}
    theirs = {name for name in names if is_users(name, file)}
    return [
        (frame, line or frame.f_code.co_firstlineno)
        for frame, line in frames
        if frame.f_code.co_filename in theirs
    ]


def users_line(error: BaseException, file: Path | None) -> int | None:
    """The last line of the user's file that the error passed through."""
    if isinstance(error, SyntaxError) and error.filename == str(file):
        return error.lineno
    frames = users_frames(error, file)[::-1]
    return next((line for frame, line in frames if frame.f_code.co_filename == str(file)), None)


def explain(error: BaseException, file: Path | None = None) -> str:
    """One line. Our own refusals are sentences already."""
    if isinstance(error, Stopped):
        return str(error)
    words = " ".join((error.msg if isinstance(error, SyntaxError) else str(error)).split())[:400]
    if not (type(error) in (ValueError, TookTooLong) and words.endswith(".")):
        words = f"{type(error).__name__}: {words}".removesuffix(": ").removesuffix(".") + "."
    line = users_line(error, file)
    return f"{file.name}, line {line}: {words}" if file and line else words


def crash_of(error: BaseException, file: Path | None) -> Crash:
    if isinstance(error, Stopped):
        return error.crash
    if not (frames := users_frames(error, file)):
        return Crash()
    lines = []
    for (code, line), repeats in groupby((frame.f_code, line) for frame, line in frames):
        times = sum(1 for _ in repeats)
        linecache.checkcache(code.co_filename)
        lines.append(
            f"{Path(code.co_filename).name}, line {line}, in {code.co_name}"
            + f" ({times:,} times)" * (times > 1)
            + f"\n    {linecache.getline(code.co_filename, line).strip()[:200]}"
        )
    if len(lines) > _MOST_FRAMES:
        lines[2 : 3 - _MOST_FRAMES] = ["…"]
    variables = [
        (name, value)
        for name, value in frames[-1][0].f_locals.items()
        if name.isidentifier() and not name.startswith("__") and not isinstance(value, CODE)
    ]
    return Crash(lines, {name: in_words(value) for name, value in variables[:_MOST_LOCALS]})
