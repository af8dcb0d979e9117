import os
import shutil
import subprocess
import tarfile
import zipfile
from importlib.util import find_spec
from pathlib import Path

import pytest

from explorer.site.downloads import numpy_wheel, pyodide_package
from tests.inputs import ROOT

# These are pure Python, so Pyodide can use our copies. It gets no SciPy, as the site has none.
PACKAGES = "markdown_it mdurl param pytest _pytest py iniconfig packaging pluggy pygments"


@pytest.fixture
def thorough(pytestconfig):
    """Whether to run the cases that take minutes under Pyodide."""
    return pytestconfig.getoption("hypothesis_profile") == "thorough"


@pytest.fixture(scope="session")
def pyodide(tmp_path_factory):
    """Runs a module under Pyodide, as `python -m` does, and gives what the module printed."""
    give_up = pytest.fail if os.environ.get("CI") else pytest.skip
    if not (node := shutil.which("node")):
        give_up("these tests need Node 20 or later")
    try:
        runtime, numpy = pyodide_package(), numpy_wheel()
    except ValueError as error:
        give_up(str(error))

    folder = tmp_path_factory.mktemp("pyodide")
    packages = folder / "packages"
    with tarfile.open(runtime) as archive, zipfile.ZipFile(numpy) as wheel:
        archive.extractall(folder, filter="data")
        wheel.extractall(packages)
    for name in PACKAGES.split():
        file = Path(find_spec(name).origin)
        if file.name == "__init__.py":
            shutil.copytree(file.parent, packages / name, ignore=lambda *_: ["__pycache__"])
        else:
            shutil.copy(file, packages)

    def run(module, *arguments, stdin=""):
        script, output = Path(__file__).with_name("python.js"), folder / "output.txt"
        with output.open("wb") as file:  # Pyodide sleeps whenever a pipe is full
            done = subprocess.run(
                [node, script, folder / "package", module, *arguments],
                cwd=ROOT,
                env=os.environ | {"PYTHONPATH": f"{packages}{os.pathsep}{ROOT}"},
                input=stdin,
                stdout=file,
                stderr=subprocess.PIPE,
                encoding="utf-8",
                timeout=600,  # a count that overflows can make a search go on for ever
            )
        printed = output.read_text("utf-8")
        assert done.returncode == 0, printed[-10_000:] + done.stderr
        return printed

    return run
