"""What a job may use, and what becomes of one that wants more."""

import os
import re
import subprocess
import sys
from functools import partial

import pytest

from explorer.films.request import Request
from explorer.page import background_work
from explorer.processes import memory_limit
from explorer.scenes.scene import Scene
from tests.hosting.test_platforms import outcome
from tests.inputs import ROOT

GREEDY = """
import time
hoard = []
while len(hoard) < 60:
    try:
        hoard.append(b"x" * 10**7)
    except MemoryError:
        pass
time.sleep(99)
"""


def test_a_job_that_takes_too_much_memory_is_stopped_and_no_other(monkeypatch, tmp_path):
    monkeypatch.setattr(memory_limit, "MAX_JOB_MEMORY", 400 * 10**6)
    (file := tmp_path / "greedy.py").write_text(GREEDY)
    scene = Scene.generated("gauss", 9, 1)
    greedy = partial(
        background_work.make_film_json, Request("diameter", "mine", scene, plugin=file)
    )
    assert "more than 0.4 GB of memory, which is the limit" in outcome(greedy)
    modest = partial(background_work.make_film_json, Request("diameter", "calipers", scene))
    assert b'"answer"' in outcome(modest)


REPORT_FORKS = """
import os, sys, threading
from explorer import cli

os.register_at_fork(before=lambda: os.write(2, b"<%d threads>" % threading.active_count()))
sys.stderr.isatty = lambda: True
sys.exit(cli.main())
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork")
@pytest.mark.parametrize(
    ("command", "code"), [("solve", "hopping.py"), ("export -o run.svg", "narrow_strip.py:closest")]
)
def test_a_users_code_is_forked_from_a_process_with_one_thread(command, code, tmp_path):
    problem = "closest-pair" if ":" in code else "diameter"
    words = [problem, ROOT / "examples/island.csv", "--plugin", ROOT / "examples" / code]
    done = subprocess.run(
        [sys.executable, "-c", REPORT_FORKS, *command.split(), *words],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        capture_output=True,
        text=True,
    )
    assert set(re.findall(r"<(\d+) threads>", done.stderr)) == {"1"}, done.stderr
