"""Runs pytest under Pyodide. A warning is an error, because NumPy is newer there."""

import sys

import pytest

from tests.wasm import seeded_hypothesis

OPTIONS = "-q --tb=short --capture=sys --noconftest -p no:cacheprovider -p no:faulthandler -W error"

if __name__ == "__main__":
    sys.modules["hypothesis"] = seeded_hypothesis
    pytest.register_assert_rewrite("tests.checkers")
    sys.exit(pytest.main([*OPTIONS.split(), *sys.argv[1:]]))
