"""Imports point one way. Every import counts, also inside a function or under TYPE_CHECKING."""

import ast
import graphlib
import subprocess
import sys
from importlib.util import resolve_name

import pytest

from algorithms.problems import TOPICS
from tests.inputs import ROOT

# A module imports only from its own layer, and from those before it.
ORDER = {
    "algorithms": """
        geometry results point_conversion validation distributions presets fast sphere stepping
        checking story_helpers subroutines methods building_blocks problems live_checks experiments
        plugin""",
    "explorer": """
        assets safe_repr source_files errors scenes reading processes films groups state lessons
        engine user_code player exports notebook page site app commands cli __main__""",
    "explorer.user_code": """
        standard_streams programs loader find_function name_code plugins cases calling check
        debug""",
}
LAYERS = {package: order.split() for package, order in ORDER.items()}
PANEL = ["panel", "panel_material_ui", "tornado"]
PROCESSES = ["signal", "subprocess", "multiprocessing", "psutil", "resource", "threading"]
FORBIDDEN = {
    "algorithms": ["explorer"],
    "algorithms.stepping": ["algorithms.fast"],
    "algorithms.checking": ["algorithms.fast"],
    "algorithms.subroutines": ["algorithms.fast"],
    "algorithms.methods": ["algorithms.fast"],
    "algorithms.building_blocks": ["algorithms.fast"],
    "explorer": ["algorithms.methods", "algorithms.building_blocks"],
    "explorer.player": PANEL,
    "explorer.exports": PANEL,
    **{
        f"explorer.{layer}": [*PANEL, "bokeh", *([] if layer == "state" else ["param"])]
        for layer in LAYERS["explorer"][: LAYERS["explorer"].index("player")]
    },
}
FILES = {
    ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): file
    for package in ("algorithms", "explorer")
    for file in sorted((ROOT / package).rglob("*.py"))
}


def imports_in(source, package):
    """The modules that some source imports. `from a import b` gives a.b if that is one of ours."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            names = (f"{module}.{alias.name}" for alias in node.names)
            yield from (name if name in FILES else module for name in names)


IMPORTS = {
    name: set(imports_in(file.read_text("utf-8"), ".".join(file.relative_to(ROOT).parts[:-1])))
    for name, file in FILES.items()
}


def within(name, *packages):
    return any(f"{name}.".startswith(f"{package}.") for package in packages)


def imports_between(package, *others):
    modules = [name for name in IMPORTS if within(name, package)]
    assert modules
    return [(name, used) for name in modules for used in IMPORTS[name] if within(used, *others)]


def test_imports_are_seen_wherever_they_hide():
    source = "if TYPE_CHECKING:\n from explorer import cli\ndef f():\n from ..errors import explain"
    assert set(imports_in(source, "explorer.films")) == {"explorer.cli", "explorer.errors"}


def test_there_is_no_import_circle():
    graphlib.TopologicalSorter(IMPORTS).prepare()  # its CycleError names the circle


@pytest.mark.parametrize("package", LAYERS)
def test_no_layer_reaches_up(package):
    layers = [f"{package}.{layer}" for layer in LAYERS[package]]
    assert {name for name in FILES if name.rpartition(".")[0] == package} == set(layers)
    for place, layer in enumerate(layers):
        assert imports_between(layer, *layers[place + 1 :]) == []


@pytest.mark.parametrize("package", FORBIDDEN)
def test_no_layer_uses_what_it_must_do_without(package):
    assert imports_between(package, *FORBIDDEN[package]) == []


def test_processes_are_started_and_signalled_in_one_folder():
    users = imports_between("explorer", "subprocess", "multiprocessing", "psutil", "resource")
    assert {name for name, _ in users if not within(name, "explorer.processes")} == {
        "explorer.commands.code_arguments",  # only to quote a command line
        "explorer.page.hosting.shutdown",  # only for a pipe
        "explorer.site.downloads",  # npm and pip, while a site is built
        "explorer.site.python_bundle",  # Node, likewise
    }


def test_the_engine_and_the_films_import_no_server_and_no_process_code():
    needed = {name for name in FILES if within(name, "explorer.engine", "explorer.films")}
    while more := {used for name in needed for used in IMPORTS.get(name, ())} - needed:
        needed |= more
    ours = [name for name in needed if within(name, "explorer")]
    banned = [*PANEL, "bokeh", *PROCESSES, "explorer.processes"]
    assert [(name, used) for name in ours for used in IMPORTS[name] if within(used, *banned)] == []


WITHOUT_A_SERVER = """
import sys
sys.modules.update(dict.fromkeys(sys.argv[1:]))  # importing one of these is an ImportError
from explorer.engine import Engine
from explorer.films.make_film import make_film

film = make_film(Engine({"view": "lessons", "lesson": "calipers"}).request("whole"))
print(film["homework"]["stop"], "answer" in film)
"""


def test_the_engine_makes_a_film_where_those_cannot_be_imported():
    missing = [*PANEL, "bokeh", "psutil", "multiprocessing", "explorer.processes"]
    command = [sys.executable, "-c", WITHOUT_A_SERVER, *missing]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert done.stdout == "1 True\n", done.stderr


@pytest.mark.parametrize(
    "file", sorted(ROOT.glob("algorithms/*/*/algorithm.py")), ids=lambda file: file.parent.name
)
def test_an_algorithm_knows_nothing_of_its_story(file):
    tree = ast.parse(file.read_text("utf-8"))
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            assert not {"story", "proofs", "story_helpers", "checking"} & set(
                node.module.split(".")
            )
            if node.module.startswith("algorithms.stepping"):
                assert {alias.name for alias in node.names} <= {"Algorithm", "batches"}
        if isinstance(node, ast.FunctionDef):
            assert node.end_lineno - node.lineno < 40, f"{node.name} does not fit on a screen"


def test_the_algorithms_need_only_numpy_and_scipy():
    used = {used for name in IMPORTS if within(name, "algorithms") for used in IMPORTS[name]}
    packages = {name.partition(".")[0] for name in used}
    assert packages - sys.stdlib_module_names == {"algorithms", "numpy", "scipy"}


@pytest.mark.parametrize("layer", ["films", "engine", "player", "page.views", "exports"])
def test_the_explorer_knows_no_algorithm_by_name(layer):
    names = {name for problem in TOPICS.values() for name in problem.methods}
    files = [file for name, file in FILES.items() if within(name, f"explorer.{layer}")]
    nodes = [node for file in files for node in ast.walk(ast.parse(file.read_text("utf-8")))]
    assert files
    assert not {node.value for node in nodes if isinstance(node, ast.Constant)} & names
