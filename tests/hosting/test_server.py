"""Real servers, met by what a laptop does to them."""

import asyncio
import os
import re
import select
import signal
import socket
import sys
import time
from urllib.parse import urlsplit

import pytest

from explorer.processes import open_file_limit
from tests.browser.servers import FARPOINT, limited, serving
from tests.browser.students import PATIENCE, Connection, Student, attend

resource = pytest.importorskip("resource")

QUICK_HEARTBEAT = """
import sys
from explorer import cli
from explorer.page import server
from explorer.page.hosting import heartbeat

heartbeat.PING_INTERVAL, server._CLEANUP_INTERVAL_MS, server._UNUSED_SESSION_MS = 0.2, 100, 10**7
build_page, log = server.build_page, open(sys.argv.pop(1), "w", buffering=1)

def logged(document, **more):
    name = document.session_context.request.arguments["seed"][0].decode()
    document.on_session_destroyed(lambda _: print(name, file=log))
    return build_page(document, **more)

server.build_page = logged
cli.main()
"""


async def until(condition):
    async with asyncio.timeout(PATIENCE):
        while not condition():
            await asyncio.sleep(0.05)


def test_whoever_answers_no_ping_is_forgotten_and_nobody_else(tmp_path):
    async def visit(url):
        quiet, gone, gone_mid_film = [await Student.arrive(f"{url}/?seed={n}") for n in (1, 2, 3)]
        gone.vanish()
        await gone_mid_film.send(action="export", kind="html", step=0, detail="key", ticket=1)
        gone_mid_film.vanish()
        await until(lambda: len(log.read_text().split()) >= 2)
        os.kill(url.pid, signal.SIGSTOP)  # the server sleeps for longer than the ping timeout
        await asyncio.sleep(2.5)
        os.kill(url.pid, signal.SIGCONT)
        await asyncio.sleep(0.5)
        assert (await quiet.edit(action="add", x=0, y=0))["answer"]
        assert sorted(log.read_text().split()) == ["2", "3"]

    log = tmp_path / "forgotten"
    with serving(sys.executable, "-c", QUICK_HEARTBEAT, log, "--no-browser") as url:
        attend(visit(url))


def test_a_full_server_says_why_and_serves_those_who_are_there():
    async def visit(url):
        student = await Student.arrive(url)
        await student.film()
        crowd = [Connection() for _ in range(200)]
        replies = await asyncio.gather(
            *(one.fetch(f"{url}/static/js/bokeh.min.js") for one in crowd),
            return_exceptions=True,
        )
        assert 64 < sum(isinstance(reply, bytes) for reply in replies) < 160
        with pytest.raises(AssertionError, match=r"503.*its limit of 160 open files"):
            await Student.arrive(url)
        assert (await student.edit(action="add", x=0, y=0))["answer"]
        for one in crowd:
            one.close()
        await student.edit(action="undo")
        assert (await (await Student.arrive(url)).film())["answer"]
        assert url.printed().count("its limit of 160 open files") == 1

    with serving(*limited(soft=64, hard=160), *FARPOINT) as url:
        attend(visit(url))


@pytest.mark.parametrize(
    ("soft", "hard", "ceiling", "raised"),
    [
        (256, resource.RLIM_INFINITY, 10_240, 10_240),  # as on macOS
        (1024, 4000, 4000, 4000),
        (10**6, 10**6, 10**6, 10**6),
        (256, resource.RLIM_INFINITY, 256, 256),
    ],
)
def test_the_limit_goes_as_high_as_it_may(monkeypatch, soft, hard, ceiling, raised):
    limits = [soft, hard]

    def set_limits(_, wanted):
        if wanted[0] > ceiling:
            raise ValueError("current limit exceeds maximum limit")
        limits[:] = wanted

    monkeypatch.setattr(resource, "getrlimit", lambda _: limits)
    monkeypatch.setattr(resource, "setrlimit", set_limits)
    open_file_limit.raise_limit()
    assert limits == [raised, hard]


def is_served(url):
    with socket.socket() as probe:
        return probe.connect_ex(("localhost", urlsplit(url).port)) == 0


@pytest.mark.parametrize(
    ("processes", "ending"), [(1, signal.SIGTERM), (2, signal.SIGTERM), (2, signal.SIGKILL)]
)
def test_nothing_outlives_the_server(processes, ending):
    async def visit(url):
        student = await Student.arrive(url)
        await student.film()
        await student.send(action="export", kind="gif", step=0, detail="every", ticket=1)
        os.kill(url.pid, ending)

    # Every process of the server, its jobs too, inherits this pipe as its standard output.
    ours, theirs = os.pipe()
    with serving(*FARPOINT, "--num-procs", str(processes), stdout=theirs) as url:
        os.close(theirs)
        attend(visit(url))
        status = url.process.wait(PATIENCE)
        if ending == signal.SIGTERM:
            assert (status, is_served(url)) == (0, False)
        output = read_to_the_end(ours)
        if ending == signal.SIGKILL:  # newer versions of Panel warn that the parent has gone
            output = re.sub(r".*Lost the connection to the dispatcher.*\n", "", output)
        assert output == f"Launching server at {url}/\n"
        assert not is_served(url)


def read_to_the_end(descriptor):
    text, deadline = b"", time.monotonic() + PATIENCE
    with os.fdopen(descriptor, "rb", buffering=0) as pipe:
        while select.select([pipe], [], [], max(0, deadline - time.monotonic()))[0]:
            if not (more := pipe.read(999)):
                return text.decode()
            text += more
    raise TimeoutError("a process still holds the pipe")


HELD_RUNS = """
import sys, time
from pathlib import Path
from explorer import cli
from explorer.films import make_film as recording

make_film = recording.make_film

def held(request, *more):
    while len(request.scene) == 100 and not Path("go").exists():
        Path("running").touch()
        time.sleep(0.02)
    return make_film(request, *more)

recording.make_film = held
if __name__ == "__main__":
    from explorer.processes import worker
    worker._PRELOADED.clear()  # so that a job imports this file first
    cli.main()
"""


def test_a_small_first_run_holds_up_nobody_else_and_still_comes_with_the_page(tmp_path):
    async def visit(url):
        slow = asyncio.create_task(Student.arrive(f"{url}/?method=dickerson-shugart&n=100&k=100"))
        await until((tmp_path / "running").exists)
        assert (await (await Student.arrive(url)).edit(action="add", x=0, y=0))["answer"]
        assert not slow.done()
        (tmp_path / "go").touch()
        assert (await slow).delivery["film"]["answer"]

    (script := tmp_path / "held.py").write_text(HELD_RUNS)
    with serving(sys.executable, script, "--no-browser", cwd=tmp_path) as url:
        attend(visit(url))
