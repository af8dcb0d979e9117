"""What Windows does differently, as far as it can be imitated."""

import io
import multiprocessing
import queue
import subprocess
import sys
from functools import partial
from types import SimpleNamespace

import pytest

from explorer.cli import COMMANDS, main
from explorer.films.request import Request
from explorer.page import background_work
from explorer.processes import jobs, worker
from explorer.scenes.scene import Scene
from explorer.user_code.check import run_command
from tests.inputs import ROOT

SCENE = Scene.generated("gauss", 9, 1)


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
@pytest.mark.parametrize("line", ["-h", *(f"{name} -h" for name in COMMANDS)])
def test_help_prints_in_any_code_page(monkeypatch, encoding, line):
    monkeypatch.setattr(sys, "stdout", out := io.TextIOWrapper(io.BytesIO(), encoding))
    with pytest.raises(SystemExit, match="0"):
        main(line.split())
    print("≤ −", flush=True)
    assert out.buffer.getvalue().startswith(b"usage: farpoint")


def test_windows_gets_a_command_as_it_was_typed(monkeypatch):
    def refuse(words, *, shell, **_):
        raise FileNotFoundError((words, shell))

    monkeypatch.setattr(run_command, "os", SimpleNamespace(name="nt"))
    monkeypatch.setattr(subprocess, "Popen", refuse)
    with pytest.raises(FileNotFoundError) as started:
        run_command.Command(text := r'.\build\sol.exe "C:\My Points\new"').run("", 1)
    assert started.value.args == ((text, False),)


@pytest.fixture
def spawning(monkeypatch):
    monkeypatch.setattr(worker, "start_context", partial(multiprocessing.get_context, "spawn"))
    monkeypatch.setattr(jobs, "_IDLE", ready := [])
    monkeypatch.syspath_prepend(ROOT)
    yield ready
    for idle in ready:
        idle.process.kill()


def outcome(work, heavy=False):
    heard = queue.Queue()
    jobs.Job(work, done=heard.put, failed=heard.put, seconds=120, heavy=heavy)
    return heard.get(timeout=150)


def test_where_processes_are_spawned_one_is_kept_ready(spawning, tmp_path):
    def ready():
        return [idle.process.pid for idle in spawning]

    film = partial(background_work.make_film_json, Request("diameter", "calipers", SCENE))
    answer = outcome(film)
    first, second = ready()
    assert (outcome(film), ready()) == (answer, [first, second])

    (file := tmp_path / "mine.py").write_text("import os\nraise ValueError(f'In {os.getpid()}.')")
    theirs = partial(
        background_work.make_film_json, Request("diameter", "mine", SCENE, plugin=file)
    )
    assert f"In {first}.".encode() in outcome(theirs)
    assert ready() == [second]  # the first has run a user's code
    assert outcome(film, heavy=True) == answer
    (third,) = ready()
    assert third not in (first, second)
