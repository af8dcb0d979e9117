"""Saying in one line what went wrong, and where in a user's code."""

import traceback
from pathlib import Path

from explorer.runs.time_limit import TookTooLong

FAILURES = (Exception, SystemExit, TookTooLong)


def users_line(error: BaseException, file: Path | None) -> int | None:
    """The last line of the user's file that the error passed through."""
    if isinstance(error, SyntaxError) and error.filename == str(file):
        return error.lineno
    frames = traceback.extract_tb(error.__traceback__)
    return next((frame.lineno for frame in frames[::-1] if frame.filename == str(file)), None)


def explain(error: BaseException, file: Path | None = None) -> str:
    """One line. Our own refusals are sentences already."""
    words = " ".join((error.msg if isinstance(error, SyntaxError) else str(error)).split())[:400]
    if not (type(error) in (ValueError, TookTooLong) and words.endswith(".")):
        words = f"{type(error).__name__}: {words}".removesuffix(": ").removesuffix(".") + "."
    line = users_line(error, file)
    return f"{file.name}, line {line}: {words}" if file and line else words
