"""How quickly one server process answers the edits of a hundred visitors, while under load.

The server listens on loopback, and starts with macOS's default limit of 256 open files.
"""

import asyncio
import gc
import itertools
import os
import statistics
import time
from contextlib import suppress
from multiprocessing import get_context

import numpy as np
import psutil

from benchmarks.report import Row
from tests.browser import chromium
from tests.browser.servers import FARPOINT, limited, serving
from tests.browser.students import Student
from tests.browser.visitor import Visitor

VISITORS = int(os.environ.get("FARPOINT_VISITORS", 100))
EDITS = 3 * VISITORS  # at least, in each sample
MILLION = "method=skala-majdisova&distribution=ellipse&n=1000000"
LOADS = {  # a query, and whether each run opens a new session
    "runs on a million points": (MILLION, False),
    "runs with n = k = 50,000": ("method=dickerson-shugart&n=50000&k=50000", False),
    "newcomers with n = k = 100": ("method=dickerson-shugart&n=100&k=100", True),
    "newcomers with a million points": (MILLION, True),
}
SESSION_TIMEOUT = 60  # seconds, as the docs promise


def rows():
    with serving(*limited(soft=256), *FARPOINT) as url:
        measuring = measure(url, page_files(url))
        with asyncio.Runner() as runner:
            while row := runner.run(next_of(measuring)):
                yield row


async def next_of(rows):
    return await anext(rows, None)


def page_files(url):
    """Return every URL that a real browser fetches for the page, including those in scripts."""
    with chromium.launched() as browser:
        assert browser, chromium.ADVICE
        context, asked = browser.new_context(), set()
        context.on("request", lambda request: asked.add(request.url))
        Visitor(context, url).page.wait_for_load_state("networkidle")
    return {file for file in asked if file.startswith(url)} - {f"{url}/"}


async def measure(url, files):
    server = psutil.Process(url.pid)
    await leave(await connect_class(url, files))  # the first class pays for imports and caches
    before, started = memory_mb(server), time.perf_counter()
    students = await connect_class(url, files)
    fetched = students[0].fetched
    print(
        f"({len(students)} arrived at once, fetched {len(fetched)} files of "
        f"{sum(fetched.values()) / 1e6:.1f} MB each and made an edit, "
        f"in {time.perf_counter() - started:.0f} s; {server.num_fds()} descriptors open)"
    )
    present, turns = memory_mb(server), itertools.cycle(students)
    idle = [await edit_time(next(turns)) for _ in range(EDITS)]
    usual = statistics.median(idle)
    print(f"({present:.0f} MB; 99 idle edits in 100 take at most {percentile_99(idle):.0f} ms)")
    for name, (query, newcomers) in LOADS.items():
        busy, runs = await edit_times_under_load(f"{url}/?{query}", newcomers, turns)
        print(
            f"({len(busy)} edits beside {runs} {name}: median {statistics.median(busy):.0f} ms, "
            f"99 in 100 within {percentile_99(busy):.0f} ms, slowest {max(busy):.0f} ms)"
        )
        yield Row(f"99th percentile of edits beside {name}", percentile_99(busy), usual, 3, "ms")
    await leave(students)
    print(f"({memory_mb(server):.0f} MB after they leave, and {before:.0f} MB before they came)")


async def edit_times_under_load(url, newcomers, turns):
    """Time the class's edits while another visitor keeps requesting runs at `url`.

    Return the times in milliseconds, and the number of those runs.
    """
    context = get_context("spawn")  # a separate process, so that it does not disturb our timing
    runs, enough = context.Value("i", 0), context.Event()
    neighbour = context.Process(
        target=generate_load, args=(url, newcomers, runs, enough), daemon=True
    )
    neighbour.start()
    while not runs.value and neighbour.is_alive():
        await asyncio.sleep(0.05)
    times = []
    while neighbour.is_alive():
        times.append(await edit_time(next(turns)))
        if len(times) >= EDITS:
            enough.set()
    assert neighbour.exitcode == 0
    return times, runs.value - 1


def generate_load(url, newcomers, runs, enough):
    """Request runs until `enough` is set: by moving a point, or with `newcomers` by reloading."""

    async def work():
        student = await Student.arrive(url)
        assert (await student.film())["answer"]
        runs.value += 1
        while not enough.is_set():
            if newcomers:
                student.leave()
                student = await Student.arrive(url)
            else:
                await student.send(action="move", index=0, x=runs.value / 1000, y=0)
            assert (await student.film())["answer"]
            runs.value += 1
        student.leave()

    os.nice(15)  # a visitor's own machine would do this work
    asyncio.run(work())


async def connect_class(url, files):
    """Connect all the visitors at once, and have each make an edit. Any failure is raised."""

    async def connect(seed):
        student = await Student.arrive(f"{url}/?seed={seed}", files)
        assert (await student.edit(action="add", x=0, y=0))["answer"]
        return student

    return await asyncio.gather(*map(connect, range(VISITORS)))


async def leave(students):
    """Disconnect the visitors, and wait until the server has discarded their sessions."""
    for student in students:
        student.leave()
    await asyncio.sleep(SESSION_TIMEOUT)


async def edit_time(student):
    """Return the milliseconds that the server takes to answer one edit."""
    gc.disable()  # this process holds every visitor's film, and its pauses are not the server's
    try:
        start = time.perf_counter()
        assert (await student.edit(action="move", index=0, x=start % 1, y=0))["answer"]
        return 1000 * (time.perf_counter() - start)
    finally:
        gc.enable()


def percentile_99(times):
    return float(np.percentile(times, 99, method="inverted_cdf"))


def memory_mb(server):
    """Return the resident memory of the server and its child processes, in megabytes."""
    total = 0
    for process in server, *server.children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            total += process.memory_info().rss
    return total / 1e6
