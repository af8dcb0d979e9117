"""A hundred visitors on one server process, on loopback, started with macOS's 256 open files."""

import asyncio
import itertools
import os
import statistics
import time
from concurrent.futures import ProcessPoolExecutor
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
LARGEST = {
    "a million points": "method=skala-majdisova&distribution=ellipse&n=1000000",
    "n = k = 50,000": "method=dickerson-shugart&n=50000&k=50000",
    "n = k = 100": "method=dickerson-shugart&n=100&k=100",
}
FORGOTTEN_AFTER = 40  # seconds, as the docs promise


def rows():
    with serving(*limited(soft=256), *FARPOINT) as url:
        yield from asyncio.run(measure(url, files_of_the_page(url)))


def files_of_the_page(url):
    """All that a real browser asks for, with the fonts and stylesheets that only scripts name."""
    with chromium.launched() as browser:
        assert browser, chromium.ADVICE
        context, asked = browser.new_context(), set()
        context.on("request", lambda request: asked.add(request.url))
        Visitor(context, url).page.wait_for_load_state("networkidle")
    return {file for file in asked if file.startswith(url)} - {f"{url}/"}


async def measure(url, files):
    server = psutil.Process(url.pid)
    await leave(await fill(url, files))  # the first class pays for imports and caches
    before, started = megabytes(server), time.perf_counter()
    students = await fill(url, files)
    fetched = students[0].fetched
    print(
        f"({len(students)} arrived at once, fetched {len(fetched)} files of "
        f"{sum(fetched.values()) / 1e6:.1f} MB each and made an edit, "
        f"in {time.perf_counter() - started:.0f} s; {server.num_fds()} descriptors open)"
    )
    found, turns = [], itertools.cycle(students)
    for name, query in LARGEST.items():
        idle = [await edit_time(next(turns)) for _ in range(EDITS // 3)]
        busy, runs = await edits_beside(f"{url}/?{query}", turns)
        usual = statistics.median(idle)
        found.append(Row(f"99 edits in 100 beside {name}", percentile(busy), usual, 3, "ms"))
        print(
            f"({name}: {len(busy)} edits beside {runs} runs, median {statistics.median(busy):.0f} "
            f"ms, slowest {max(busy):.0f} ms; 99 idle ones in 100 within {percentile(idle):.0f} ms)"
        )
    print(f"({megabytes(server):.0f} MB with all present)")
    await leave(students)
    return [*found, Row("memory after they leave", megabytes(server), before, 1.25, "MB")]


async def edits_beside(url, turns):
    """Times, while somebody opens the address and waits for its film, again and again."""
    times, runs = [], 0
    # Their film must not hold up our clock.
    with ProcessPoolExecutor(1, get_context("spawn"), os.nice, (15,)) as elsewhere:
        await asyncio.wrap_future(elsewhere.submit(watch_to_the_end, None))
        while len(times) < EDITS:
            run, runs = elsewhere.submit(watch_to_the_end, url), runs + 1
            while not run.done():
                times.append(await edit_time(next(turns)))
            run.result()
    return times, runs


def watch_to_the_end(url):
    """With no address, it only makes its imports."""

    async def watch():
        student = await Student.arrive(url)
        assert (await student.film())["answer"]
        student.leave()

    if url:
        asyncio.run(watch())


async def fill(url, files):
    """Any failure of any of them ends the benchmark."""

    async def take_a_seat(seed):
        student = await Student.arrive(f"{url}/?seed={seed}", files)
        assert (await student.edit(action="add", x=0, y=0))["answer"]
        return student

    return await asyncio.gather(*map(take_a_seat, range(VISITORS)))


async def leave(students):
    for student in students:
        student.leave()
    await asyncio.sleep(FORGOTTEN_AFTER)


async def edit_time(student):
    start = time.perf_counter()
    assert (await student.edit(action="move", index=0, x=start % 1, y=0))["answer"]
    return 1000 * (time.perf_counter() - start)


def percentile(times):
    return float(np.percentile(times, 99, method="inverted_cdf"))


def megabytes(server):
    total = 0
    for process in server, *server.children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            total += process.memory_info().rss
    return total / 1e6
