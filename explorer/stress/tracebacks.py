"""An exception as its author would see it: their own frames, and the locals at the raise."""

import inspect
import traceback
from functools import cache
from pathlib import Path
from types import FrameType

import numpy as np

from explorer.scenes.scene import printable
from explorer.stress.replies import show

_OURS = tuple(Path(__file__).parents[2] / package for package in ("explorer", "algorithms"))
_MOST_FRAMES = 8
_MOST_LOCALS = 20


def users_traceback(error: BaseException, file: Path) -> str:
    """Of a deep recursion, the first few calls and the last."""
    steps = traceback.walk_tb(error.__traceback__)
    frames = [(frame, line) for frame, line in steps if _is_own(frame.f_code.co_filename, file)]
    if not frames:
        return ""
    half, hidden = _MOST_FRAMES // 2, len(frames) - _MOST_FRAMES
    lines = ["Traceback (most recent call last):", *_format(frames[:half])]
    lines += [f"  … {hidden:,} more calls"] * (hidden > 0) + _format(frames[half:][-half:])
    frame = frames[-1][0]
    with np.printoptions(legacy="1.25"):
        values = [
            f"  {name} = {' '.join(show(value).split())}"
            for name, value in frame.f_locals.items()
            if name.isidentifier() and not (inspect.isfunction(value) or inspect.ismodule(value))
        ]
    lines += [f"Locals of {frame.f_code.co_name}:", *values[:_MOST_LOCALS]] * bool(values)
    return "\n".join(printable(line, 160) for line in lines)


@cache
def _is_own(name: str, file: Path) -> bool:
    source = Path(name)
    installed = "site-packages" in source.parts or any(ours in source.parents for ours in _OURS)
    return source == file or (file.parent in source.parents and not installed)


def _format(frames: list[tuple[FrameType, int]]) -> list[str]:
    return "".join(traceback.StackSummary.extract(iter(frames)).format()).splitlines()
