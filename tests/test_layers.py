"""Imports point one way."""

import ast
import sys

import pytest

from algorithms.problems import PROBLEMS
from tests.inputs import ROOT

PANEL = ["panel", "panel_material_ui"]
WEB = [*PANEL, "bokeh", "param"]
PIPELINE = [
    "scenes",
    "reading",
    "runs",
    "stress",
    "tracing",
    "films",
    "player",
    "exports",
    "page",
    "commands",
]
FORBIDDEN = {
    "algorithms/geometry": ["algorithms.stepping", "algorithms.methods", "algorithms.problems"],
    "algorithms/stepping": ["algorithms.methods", "algorithms.problems"],
    "algorithms/methods": ["algorithms.problems", "algorithms.fast"],
    "algorithms/subroutines": ["algorithms.methods", "algorithms.problems", "algorithms.fast"],
    "algorithms/telling": ["algorithms.subroutines", "algorithms.methods", "algorithms.problems"],
    "algorithms/fast": ["algorithms.methods", "algorithms.stepping"],
    "algorithms/checking": ["algorithms.methods", "algorithms.fast"],
    "explorer": ["algorithms.methods"],
    **{
        f"explorer/{folder}": [f"explorer.{later}" for later in PIPELINE[place + 1 :]]
        + (WEB if place < PIPELINE.index("player") else [])
        + (PANEL if place < PIPELINE.index("page") else [])
        for place, folder in enumerate(PIPELINE[:-1])
    },
}


def nodes(folder):
    files = list((ROOT / folder).rglob("*.py"))
    assert files
    return [node for file in files for node in ast.walk(ast.parse(file.read_text("utf-8")))]


def imports(folder):
    for node in nodes(folder):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("folder", FORBIDDEN)
def test_no_layer_reaches_up(folder):
    prefixes = tuple(f"{name}." for name in FORBIDDEN[folder])
    assert [name for name in imports(folder) if f"{name}.".startswith(prefixes)] == []


@pytest.mark.parametrize(
    "file", sorted(ROOT.glob("algorithms/*/*/algorithm.py")), ids=lambda file: file.parent.name
)
def test_an_algorithm_knows_nothing_of_its_story(file):
    tree = ast.parse(file.read_text("utf-8"))
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            assert not {"story", "proofs", "telling", "checking"} & set(node.module.split("."))
            if node.module.startswith("algorithms.stepping"):
                assert {alias.name for alias in node.names} <= {"Algorithm", "batches"}
        if isinstance(node, ast.FunctionDef):
            assert node.end_lineno - node.lineno < 40, f"{node.name} does not fit on a screen"


def test_the_algorithms_need_only_numpy_and_scipy():
    packages = {name.partition(".")[0] for name in imports("algorithms")}
    assert packages - sys.stdlib_module_names == {"algorithms", "numpy", "scipy"}


@pytest.mark.parametrize("layer", ["films", "player", "page/views", "exports"])
def test_the_explorer_knows_no_algorithm_by_name(layer):
    names = {name for problem in PROBLEMS.values() for name in problem.methods}
    strings = {n.value for n in nodes(f"explorer/{layer}") if isinstance(n, ast.Constant)}
    assert not strings & names
