"""Turning an exception into a message that names the line of the user's code at fault."""

import traceback
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from types import FrameType

from explorer.safe_repr import CODE_TYPES, safe_repr
from explorer.source_files import own_folder, source_line

_ROOT = Path(__file__).resolve().parents[1]
_NOT_USER_CODE = [_ROOT / "algorithms", _ROOT / "explorer", Path(traceback.__file__).parent]
_MAX_FRAMES = 12
_MAX_LOCALS = 40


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
    """The traceback and the local variables of an exception, as text for the page."""

    traceback: list[str] = field(default_factory=list)
    """One entry for each frame of the user's own code, the innermost last."""
    variables: dict[str, str] = field(default_factory=dict)
    """The local variables of the innermost of those frames, each as a short text."""


class RunStopped(ValueError):
    """A failure of a user's code, reduced to text so that it can be sent to another process."""

    crash = Crash()

    @classmethod
    def by(cls, error: BaseException, file: Path | None) -> "RunStopped":
        """Return the `RunStopped` that describes an error in the user's `file`."""
        stopped = cls(explain(error, file))
        stopped.crash = crash_of(error, file)
        return stopped


class BuildError(ValueError):
    """Raised when a file does not compile. `output` has the compiler's own words."""

    def __init__(self, file: Path, output: str) -> None:
        first = next((line for line in output.splitlines() if "error" in line.lower()), "")
        super().__init__(f"{file.name} does not compile. {first}".strip())
        self.file, self.output = file, output


def is_users_file(name: str, file: Path | None) -> bool:
    """Return whether the file `name` is the user's `file`, or a module in its folder or package."""
    if file is None or name == str(file):
        return file is not None
    path = Path(name)
    installed = {"site-packages", "dist-packages"} & {*path.parts}
    if installed or any(map(path.is_relative_to, _NOT_USER_CODE)):
        return False
    return path.suffix == ".py" and path.is_file() and path.is_relative_to(own_folder(file))


def users_frames(error: BaseException, file: Path | None) -> list[tuple[FrameType, int]]:
    """Return the frames of the user's code in the error's traceback, each with its line number."""
    frames = list(traceback.walk_tb(error.__traceback__))
    names = {frame.f_code.co_filename for frame, _ in frames}
    users_files = {name for name in names if is_users_file(name, file)}
    return [
        (frame, line or frame.f_code.co_firstlineno)
        for frame, line in frames
        if frame.f_code.co_filename in users_files
    ]


def users_line(error: BaseException, file: Path | None) -> int | None:
    """Return the last line of the user's file that the error passed through, if there is one."""
    if isinstance(error, SyntaxError) and error.filename == str(file):
        return error.lineno
    frames = users_frames(error, file)[::-1]
    return next((line for frame, line in frames if frame.f_code.co_filename == str(file)), None)


def explain(error: BaseException, file: Path | None = None) -> str:
    """Return a one-line message for an error, with the line of the user's `file` if it has one.

    A ValueError that ends in a full stop is taken to be one of our own messages, and so the name of
    its type is left out.
    """
    if isinstance(error, RunStopped | BuildError):
        return str(error)
    words = " ".join((error.msg if isinstance(error, SyntaxError) else str(error)).split())[:400]
    if not (type(error) in (ValueError, TookTooLong) and words.endswith(".")):
        words = f"{type(error).__name__}: {words}".removesuffix(": ").removesuffix(".") + "."
    line = users_line(error, file)
    return f"{file.name}, line {line}: {words}" if file and line else words


def crash_of(error: BaseException, file: Path | None) -> Crash:
    """Return the part of an error's traceback that is in the user's code, with the locals there."""
    if isinstance(error, RunStopped):
        return error.crash
    if not (frames := users_frames(error, file)):
        return Crash()
    lines = []
    for (code, line), repeats in groupby((frame.f_code, line) for frame, line in frames):
        times = sum(1 for _ in repeats)
        lines.append(
            f"{Path(code.co_filename).name}, line {line}, in {code.co_name}"
            + (f" ({times:,} times)" if times > 1 else "")
            + f"\n    {source_line(Path(code.co_filename), line).strip()[:200]}"
        )
    if len(lines) > _MAX_FRAMES:
        lines[2 : 3 - _MAX_FRAMES] = ["…"]
    variables = [
        (name, value)
        for name, value in frames[-1][0].f_locals.items()
        if name.isidentifier() and not name.startswith("__") and not isinstance(value, CODE_TYPES)
    ]
    return Crash(lines, {name: safe_repr(value) for name, value in variables[:_MAX_LOCALS]})
