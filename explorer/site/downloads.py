"""Getting Pyodide through npm, and NumPy's build for it through pip. Both are then cached."""

import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

PYODIDE_VERSION = "314.0.8"
PYODIDE_CDN = f"https://cdn.jsdelivr.net/pyodide/v{PYODIDE_VERSION}/full/"
_PYODIDE_SHA256 = "9a52704e0ae5b07aaacb8e4fed9f1658e8024694a078695ea45ac79dee4cefcb"

_NUMPY_VERSION = "2.6.0rc1"  # the first that has a wheel for Pyodide
_NUMPY_SHA256 = "e716de8a724cf127b8a0accf200d13cc1f985021dfa99894085ea60c16755da8"
_PLATFORM = "pyemscripten_2026_0_wasm32"

_SECONDS = 600


def pyodide_package() -> Path:
    """Return Pyodide's npm package, as a .tgz file. Raise ValueError if it cannot be had."""

    def command() -> list[str]:
        if not (npm := shutil.which("npm")):
            raise ValueError(
                "Pyodide is downloaded with npm, which is not on your PATH. Install Node.js, or "
                "add --cdn to let the site take Pyodide from its CDN."
            )
        return [npm, "pack", f"pyodide@{PYODIDE_VERSION}", "--ignore-scripts", "--loglevel=error"]

    return _cached(f"pyodide-{PYODIDE_VERSION}.tgz", _PYODIDE_SHA256, "npm", command)


def numpy_wheel() -> Path:
    """Return NumPy's wheel for Pyodide. Raise ValueError if it cannot be had."""

    def command() -> list[str]:
        pip = [sys.executable, "-m", "pip", "--disable-pip-version-check", "--no-input"]
        target = ["--only-binary=:all:", f"--platform={_PLATFORM}", "--python-version=3.14"]
        return [*pip, "download", f"numpy=={_NUMPY_VERSION}", "--quiet", "--no-deps", *target]

    name = f"numpy-{_NUMPY_VERSION}-cp314-cp314-{_PLATFORM}.whl"
    return _cached(name, _NUMPY_SHA256, "pip", command)


def cache_folder() -> Path:
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "farpoint")


def _cached(name: str, sha256: str, tool: str, command: Callable[[], list[str]]) -> Path:
    """Return a file from the cache. If it is missing or damaged, `command()` downloads it."""
    file = cache_folder() / name
    if _has_digest(file, sha256):
        return file
    words = command()
    file.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=file.parent) as folder:
        if cause := _failure_of(words, folder):
            raise ValueError(f"{tool} could not download {name}. {cause}")
        if not _has_digest(Path(folder, name), sha256):
            raise ValueError(f"What {tool} downloaded is not {name}: its checksum is wrong.")
        Path(folder, name).replace(file)
    return file


def _failure_of(command: list[str], folder: str) -> str:
    """Run a command in a folder, and return why it failed, or "" if it did not."""
    try:
        done = subprocess.run(
            command, cwd=folder, capture_output=True, text=True, errors="replace", timeout=_SECONDS
        )
    except subprocess.TimeoutExpired:
        return f"It had not finished after {_SECONDS // 60} minutes."
    said = " ".join(done.stderr.split())[:600]
    return f"It said: {said or f'exit status {done.returncode}'}" if done.returncode else ""


def _has_digest(file: Path, sha256: str) -> bool:
    return file.is_file() and hashlib.sha256(file.read_bytes()).hexdigest() == sha256
