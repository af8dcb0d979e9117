"""Writing the Python that the site runs: Pyodide, and one archive with all the packages."""

import importlib.metadata
import importlib.util
import json
import re
import shutil
import subprocess
import tarfile
import zipfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from explorer.assets import ASSETS
from explorer.site.compression import write_compressed
from explorer.site.downloads import PYODIDE_CDN

_ROOT = "/site"  # where `assets/site/python.js` unpacks the archive
_CORE = {
    # Some hosts do not know that .mjs is JavaScript.
    "pyodide.mjs": "pyodide.js",
    "pyodide.asm.mjs": "pyodide.asm.js",
    "pyodide.asm.wasm": "pyodide.asm.wasm.bin",
    "python_stdlib.zip": "python_stdlib.zip",
    "pyodide-lock.json": "pyodide-lock.json",
}
"""The name of each of Pyodide's files on the site, by its own name."""
_LIBRARIES = {
    "param": "param",
    "markdown_it": "markdown-it-py",
    "mdurl": "mdurl",
    "segno": "segno",
    "openpyxl": "openpyxl",
    "et_xmlfile": "et-xmlfile",
}
"""The pure Python packages that are copied from this installation, with their distributions."""
_NOT_NEEDED = re.compile(r"/tests/|/f2py/|/_pyinstaller/|/_examples/|/include/|\.(pyi|pxd|a)$")
_PRECOMPILE = """
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
const [core, site, root] = process.argv.slice(1);
const { loadPyodide } = await import(pathToFileURL(`${core}/pyodide.mjs`));
const python = await loadPyodide({ indexURL: core, env: { PYTHONPATH: root } });
const bundle = new Uint8Array(readFileSync(`${site}/python.zip`));
python.unpackArchive(bundle, "zip", { extractDir: root });
python.mountNodeFS("/out", site);
python.runPython("import importlib; importlib.invalidate_caches()");
const precompile = python.pyimport("explorer.site.in_browser.precompile");
precompile.add_bytecode("/out/python.zip", "/out/python_stdlib.zip");
"""


def write_bundle(
    folder: Path, numpy: Path, lessons: Mapping[str, Path], contents: Mapping[str, Any]
) -> None:
    """Write python.zip, with NumPy from its wheel, our code, and a lecturer's `lessons` by name.

    The workers get `contents` when they start, with the place of each lesson's file added.
    """
    places = {name: f"lessons/{i}/lesson.md" for i, name in enumerate(lessons)}
    contents = {**contents, "lessons": {name: f"{_ROOT}/{it}" for name, it in places.items()}}
    entries = [
        *_numpy_files(numpy),
        *_installed_files(),
        *((places[name], file.read_bytes()) for name, file in lessons.items()),
        ("site.json", json.dumps(contents).encode()),
    ]
    with zipfile.ZipFile(folder / "python.zip", "w") as archive:
        for name, data in entries:
            # With no dates, the same site has the same name, and stays in visitors' caches.
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)


def write_pyodide(folder: Path, package: Path | None, scratch: Path) -> dict[str, str]:
    """Add Pyodide from its npm package, or with None rely on its CDN. Return each file's address.

    With the package, the bundle in `folder` is also compiled.
    """
    if not package:
        return {name: PYODIDE_CDN + name for name in _CORE}
    with tarfile.open(package) as archive:
        for name, on_site in _CORE.items():
            file = archive.extractfile(f"package/{name}")
            assert file
            (scratch / name).write_bytes(data := file.read())
            write = write_compressed if on_site.endswith(".bin") else Path.write_bytes
            write(folder / on_site, data)
    _precompile(scratch, folder)
    return dict(_CORE)


def _precompile(core: Path, folder: Path) -> None:
    if not (node := shutil.which("node")):
        raise ValueError("Node.js is not on your PATH. Install it, or add --cdn.")
    command = [node, "--input-type=module", "--eval", _PRECOMPILE, str(core), str(folder), _ROOT]
    done = subprocess.run(command, capture_output=True, text=True, errors="replace")
    if done.returncode:
        said = " ".join(done.stderr.split())[-600:]
        raise ValueError(f"Node.js could not run Pyodide. Update it, or add --cdn. It said: {said}")


def _numpy_files(wheel: Path) -> Iterator[tuple[str, bytes]]:
    with zipfile.ZipFile(wheel) as archive:
        for name in archive.namelist():
            if not (name.endswith("/") or _NOT_NEEDED.search(name)):
                yield name, archive.read(name)


def _installed_files() -> Iterator[tuple[str, bytes]]:
    for package in "algorithms", "explorer", *_LIBRARIES:
        spec = importlib.util.find_spec(package)
        assert spec
        assert spec.origin
        folder = Path(spec.origin).parent
        for file in sorted([*folder.rglob("*.py"), *folder.rglob("*.json")]):
            yield file.relative_to(folder.parent).as_posix(), file.read_bytes()
    for file in sorted(ASSETS.glob("lessons/*.md")):
        yield f"assets/lessons/{file.name}", file.read_bytes()
    for name in _LIBRARIES.values():
        for path in importlib.metadata.files(name) or ():
            if path.name.upper().startswith("LICEN"):
                yield f"licences/{name}/{path.name}", path.read_binary()
