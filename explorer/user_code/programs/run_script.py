"""Running a user's Python script so that its random choices can be repeated.

`python run_script.py SCRIPT` starts once for each input, so this file imports nothing of ours.
"""

import os
import random
import runpy
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

SEED_VARIABLE = "FARPOINT_SEED"


def seed_random(seed: int) -> None:
    """Seed `random`, and NumPy if it has been imported."""
    random.seed(seed)
    if numpy := sys.modules.get("numpy"):
        numpy.random.seed(seed)


def seed_new_generators() -> None:
    """Make each generator that is created with no seed take one from `random`, not from the system.

    This lasts for the rest of the process, so call it only where a user's code runs.
    """
    if not hasattr(random.Random.seed, "original"):
        random.Random.seed = _with_default_seed(random.Random.seed, 1, "a")  # type: ignore[method-assign]
        random.seed = _with_default_seed(random.seed, 0, "a")
    numpy = sys.modules.get("numpy")
    if numpy and not hasattr(numpy.random.default_rng, "original"):
        for name in "default_rng", "seed":
            setattr(numpy.random, name, _with_default_seed(getattr(numpy.random, name), 0, "seed"))


def _with_default_seed(function: Callable[..., Any], place: int, name: str) -> Any:
    """Wrap a function whose seed is the argument at this place, or the keyword of this name."""

    def seeded(*arguments: Any, **keywords: Any) -> Any:
        seed = arguments[place] if len(arguments) > place else keywords.pop(name, None)
        seed = random.getrandbits(32) if seed is None else seed
        return function(*arguments[:place], seed, *arguments[place + 1 :], **keywords)

    seeded.original = function  # type: ignore[attr-defined]
    return seeded


def run_script(script: Path, seed: int) -> None:
    """Run the script in this process, as `python SCRIPT` would."""
    if b"numpy" in script.read_bytes():
        __import__("numpy")
    seed_new_generators()
    seed_random(seed)
    sys.argv, sys.dont_write_bytecode = [str(script)], True
    sys.path.insert(0, str(script.parent))
    runpy.run_path(str(script), run_name="__main__")


if __name__ == "__main__":
    run_script(Path(sys.argv[1]), int(os.environ[SEED_VARIABLE]))
