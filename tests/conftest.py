import gc
import shlex

import pytest
from hypothesis import HealthCheck, settings

from algorithms.stepping.registry import METHODS
from explorer.cli import main

pytest.register_assert_rewrite("tests.checkers")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=80,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.differing_executors],
)
settings.register_profile("thorough", settings.get_profile("seeded"), max_examples=3000)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption(
        "--quick", action="store_true", help="run a sample of the tests of every layer"
    )


def pytest_collection_modifyitems(config, items):
    """With --quick, keep the first case of each test.

    Tests that start a server, a browser or Pyodide are slow, so of those only the ones marked
    `quick` stay.
    """
    if not config.getoption("--quick"):
        return
    first_cases = {}
    for item in items:
        is_slow = item.path.parent.name in ("browser", "hosting", "wasm")
        if not is_slow or item.get_closest_marker("quick"):
            first_cases.setdefault(item.nodeid.partition("[")[0], item)
    items[:] = first_cases.values()


def pytest_collection_finish():
    gc.freeze()  # the modules and the tests stay to the end, so no collection needs to look at them


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty working folder. Plug-ins loaded in it are forgotten afterwards."""
    monkeypatch.chdir(tmp_path)
    for problem, methods in list(METHODS.items()):
        monkeypatch.setitem(METHODS, problem, dict(methods))
    return tmp_path


@pytest.fixture
def farpoint(folder, capsys):
    """Runs a command line, and gives its status, its output and its notes."""
    return lambda line: (main(shlex.split(line)), *capsys.readouterr())
