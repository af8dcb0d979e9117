"""A wrapper script's children end, however the process that ran it does."""

import os
import select
import signal
import subprocess
import sys
from functools import partial

import pytest

from algorithms.problems import PROBLEMS
from explorer.films.request import Request
from explorer.page.background_work import make_film_json
from explorer.processes.jobs import Job
from explorer.scenes.scene import Scene
from explorer.user_code.cases import CheckSettings, InputLimits
from explorer.user_code.check.code_under_test import UserProgram
from explorer.user_code.check.run_command import Command
from explorer.user_code.debug.traced_method import traced_method
from tests.inputs import ROOT

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="it has no process groups")


@pytest.fixture
def wrapper(tmp_path):
    """A command, and a function that waits for its child's next word: none once it has ended."""
    os.mkfifo(held := tmp_path / "held")
    pipe = os.open(held, os.O_RDONLY | os.O_NONBLOCK)
    script = tmp_path / "run.sh"
    script.write_text(f"cat > /dev/null\n(echo started; exec sleep 90) > '{held}' &\nwait\n")
    yield (
        f"sh '{script}'",
        lambda: os.read(pipe, 99) if select.select([pipe], [], [], 60)[0] else "still running",
    )
    os.close(pipe)


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGKILL])
def test_when_check_is_ended(wrapper, ending):
    command, next_word = wrapper
    words = ["check", "diameter", "--command", command, "--timeout", "999"]
    with subprocess.Popen([sys.executable, "-m", "explorer", *words], cwd=ROOT) as check:
        started = next_word()
        check.send_signal(ending)
    assert (started, next_word()) == (b"started\n", b"")


STUCK = """
import os
def f(points):
    os.write(os.open({held!r}, os.O_WRONLY), b"started\\n")
    sum(range(10**13))
"""


@pytest.mark.parametrize(
    "words", ["check diameter {code}", "solve diameter examples/island.csv --plugin {code}"]
)
def test_a_function_that_is_stuck_in_c_ends_with_its_command(wrapper, tmp_path, words):
    _, next_word = wrapper
    (file := tmp_path / "stuck.py").write_text(STUCK.format(held=str(tmp_path / "held")))
    words = [word.format(code=f"{file}:f") for word in words.split()]
    with subprocess.Popen([sys.executable, "-m", "explorer", *words], cwd=ROOT) as command:
        started = next_word()
        command.kill()
    assert (started, next_word()) == (b"started\n", b"")


def test_when_an_edit_drops_the_run_of_a_debugged_program(wrapper):
    command, next_word = wrapper
    settings = CheckSettings(PROBLEMS["diameter"], InputLimits(), {}, 1, 1, 999)
    method = traced_method(UserProgram(settings.problem, Command(command), {}), settings, 999)
    request = Request("diameter", method.name, Scene.generated("gauss", 5, 1), traced=method)
    job = Job(partial(make_film_json, request), done=print, failed=print, seconds=999)
    started = next_word()
    job.cancel()
    assert (started, next_word()) == (b"started\n", b"")
