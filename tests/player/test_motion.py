"""The player's motion, in Node: its unit tests, and real films played without a browser."""

import json
import os
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from algorithms.problems import PROBLEMS
from explorer.films.film import encode
from explorer.films.make_film import make_film
from explorer.player.modules import pack_modules
from explorer.scenes.scene import Scene
from explorer.state.state import State
from tests.inputs import METHODS

HERE = Path(__file__).parent
TIED = [(0, 0), (4, 0), (4, 4), (0, 4), (2, 2), (2, 2), (2, 0), (4, 2), (1, 1), (3, 3)]
ONLY_WORDS = {"count", "alpha", "finish", "pick", "round"}  # lines that may draw no new shape


def node(*arguments, text=""):
    if not (program := shutil.which("node")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("these tests need Node 20 or later")
    done = subprocess.run([program, *arguments], input=text, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_the_unit_tests():
    assert "# fail 0" in node("--test", "--test-reporter=tap", *sorted(HERE.glob("*.test.js")))


@pytest.mark.parametrize("method", METHODS, ids=lambda method: f"{method.problem}-{method.name}")
def test_each_film_moves_with_no_jump_and_no_false_state(method):
    state = State()
    state.choose(PROBLEMS[method.problem], method.name)
    example = state.request()
    requests = {"example": example}
    if method.problem != "kth-distance":  # its k is too large for so few points
        requests["ties"] = replace(example, scene=Scene(np.array(TIED, float)))
    if method.name in ("calipers", "skala-majdisova", "divide-and-conquer"):
        requests["many"] = replace(example, scene=Scene.generated("ellipse", 2000, 1))
    films = {name: make_film(request) for name, request in requests.items()}
    reports = json.loads(node(HERE / "check_films.js", text=encode(films)))
    for name, report in reports.items():
        assert report["faults"] == [], name
        assert 0 < report["longest"] <= 2000.001, name
    frames = films["example"]["frames"]
    assert {frames[step]["line"] for step in reports["example"]["motionless"]} <= ONLY_WORDS


def run_modules(sources):
    """Pack the modules in `sources`, and return the default export of "main.js" as text."""
    script = pack_modules("main.js", sources.__getitem__)
    # Node cannot import blob: URLs, but data: URLs serve in the same way.
    return node(
        "--input-type=module",
        text="globalThis.Blob = class { constructor([text]) { this.text = text; } };"
        "const url = (text) => `data:text/javascript;base64,${btoa(unescape(encodeURI(text)))}`;"
        "URL.createObjectURL = ({ text }) => url(text);"
        f"console.log((await import(url({json.dumps(script)}))).default);",
    ).strip()


def test_each_module_has_its_own_scope():
    sources = {
        "main.js": 'import { name as first } from "./one.js";\n'
        "import {\n  second,\n} from './deep/two.js';\n"
        'const secret = "main";\n'
        'export default [secret, first, second, `from "./none.js"`].join();',
        "one.js": 'const secret = "one";\nexport const name = secret;',
        "deep/two.js": 'export { name as again } from "../one.js";\n'
        'const secret = "two";\nexport const second = secret;',
    }
    assert run_modules(sources) == 'main,one,two,from "./none.js"'


def test_modules_that_import_each_other_are_refused():
    sources = {"main.js": 'import "./other.js";', "other.js": 'import "./main.js";'}
    with pytest.raises(ValueError, match="import each other"):
        pack_modules("main.js", sources.__getitem__)
