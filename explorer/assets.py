"""Finding the scripts, styles and texts: inside the wheel, or beside the package in a checkout."""

from functools import cache
from pathlib import Path

_HERE = Path(__file__).resolve().parent
ASSETS = _HERE / "_assets" if (_HERE / "_assets").is_dir() else _HERE.parent / "assets"


@cache
def read_asset(name: str) -> str:
    return (ASSETS / name).read_text(encoding="utf-8")
