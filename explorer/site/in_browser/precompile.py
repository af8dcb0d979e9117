"""Adding bytecode to the site's archives, so that no visitor has to wait for Python to compile.

Only Pyodide's own version of Python can write that bytecode. So `python_bundle` runs this module
under Pyodide, in Node, while the site is built.
"""

import importlib
import importlib.util
import py_compile
import sys
import tempfile
import zipfile
from pathlib import Path

from explorer.site.in_browser.startup import CONTENTS, adapt_to_pyodide

_MOSTLY_NEEDED = (
    *("explorer.site.in_browser.visit", "explorer.site.in_browser.job_worker"),
    *("explorer.state.loaded_file", "explorer.player.qr_code", "numpy.random", "numpy.ma"),
)


def add_bytecode(bundle: str, standard_library: str) -> None:
    """Compile the modules that the workers import, in whichever archive they came from."""
    adapt_to_pyodide(lambda seconds: 0)
    for name in _MOSTLY_NEEDED:
        importlib.import_module(name)
    files = {getattr(module, "__file__", None) or "" for module in list(sys.modules.values())}
    _compile_in(bundle, CONTENTS.parent, files)
    _compile_in(standard_library, Path(tempfile.__file__).parent, files)


def _compile_in(archive: str, root: Path, files: set[str]) -> None:
    """Compile those of the files that are in an archive, which Python sees at `root`."""
    with zipfile.ZipFile(archive) as old:
        entries = {name: old.read(name) for name in old.namelist()}
    for name in [name for name in entries if name.endswith(".py") and f"{root}/{name}" in files]:
        bytecode = _compiled(
            entries[name], f"{root}/{name}", docstrings=not name.startswith("numpy/")
        )
        if name.startswith("algorithms/"):  # the debugger shows their source
            entries[importlib.util.cache_from_source(name)] = bytecode
        else:
            entries[f"{name}c"] = bytecode
            del entries[name]
    with zipfile.ZipFile(archive, "w") as new:
        for name, data in entries.items():
            new.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)


def _compiled(source: bytes, name: str, *, docstrings: bool) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder, "module.py")).write_bytes(source)
        mode = py_compile.PycInvalidationMode.UNCHECKED_HASH  # unpacking changes the files' dates
        py_compile.compile(str(file), f"{file}c", name, True, 0 if docstrings else 2, mode)
        return Path(f"{file}c").read_bytes()
