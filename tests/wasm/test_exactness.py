"""The tests of exactness, run under Pyodide, where NumPy's default integer has 32 bits."""

import re

SMALL_INPUTS = [
    "tests/algorithms/test_answers.py",
    "tests/algorithms/fast/test_routes.py",
    "tests/algorithms/fast/test_selection.py",
]
NEED_DATA_OR_SCIPY = ["published", "archives", "scipy"]
# Only the thorough profile runs the rest. test_same_steps.py covers the snapshots, and the oracle
# is slow for p = 3 and 1000, which are not exact metrics.
SLOW_ON_SMALL_INPUTS = ["last_snapshot", "-3]", "-1000]"]
# These methods loop in Python, where integers cannot overflow.
SLOW_ON_LARGE_INPUTS = ["seqd", "hershberger", "alsuwaiyel"]


def all_pass(pyodide, files, left_out):
    choice = " and ".join(f"not {word}" for word in left_out)
    summary = pyodide("tests.wasm.run_pytest", *files, "-k", choice).splitlines()[-1]
    return re.match(r"\d+ passed(, \d+ deselected)? in ", summary)


def test_small_inputs(pyodide, thorough):
    slow = [] if thorough else SLOW_ON_SMALL_INPUTS
    assert all_pass(pyodide, SMALL_INPUTS, NEED_DATA_OR_SCIPY + slow)


def test_large_inputs(pyodide, thorough):
    slow = [] if thorough else SLOW_ON_LARGE_INPUTS
    assert all_pass(pyodide, ["tests/wasm/large_inputs.py"], slow)
