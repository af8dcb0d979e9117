"""Reading the files in `assets/`: scripts, styles, HTML and lessons.

A wheel has them inside the package, and a checkout has them beside it.
"""

from functools import cache
from pathlib import Path

_HERE = Path(__file__).resolve().parent
ASSETS = _HERE / "_assets" if (_HERE / "_assets").is_dir() else _HERE.parent / "assets"


@cache
def read_asset(name: str) -> str:
    return (ASSETS / name).read_text(encoding="utf-8")
