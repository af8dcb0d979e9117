"""Thirty visitors on one server process, on loopback."""

import asyncio
import os
import statistics
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import psutil

from benchmarks.report import Row
from tests.browser.servers import FARPOINT, serving
from tests.browser.students import Student

LARGEST = {
    "a million points": "method=skala-majdisova&distribution=ellipse&n=1000000",
    "n = k = 50,000": "method=dickerson-shugart&n=50000&k=50000",
}


def rows():
    with serving(*FARPOINT) as url:
        yield from asyncio.run(measure(url))


async def measure(url):
    await leave(await fill(url))  # the first class pays for imports and caches
    before = megabytes(url.pid)
    students = await fill(url)
    found = []
    for name, query in LARGEST.items():
        idle = [await edit_time(students[0]) for _ in range(20)]
        with ProcessPoolExecutor(1) as elsewhere:  # its film must not hold up our clock
            busy, job = [], elsewhere.submit(watch_to_the_end, f"{url}/?{query}")
            while not job.done():
                busy.append(await edit_time(students[0]))
            job.result()
        found.append(Row(f"an edit beside {name}", *map(statistics.mean, (busy, idle)), 3, "ms"))
        print(f"({len(busy)} edits, the slowest {max(busy):.0f} ms)")
    print(f"({megabytes(url.pid):.0f} MB with all present)")
    await leave(students)
    return [*found, Row("memory after they leave", megabytes(url.pid), before, 1.25, "MB")]


def watch_to_the_end(url):
    async def watch():
        student = await Student.arrive(url)
        assert (await student.film())["answer"]
        student.leave()

    os.nice(15)  # a visitor's own machine would do this work
    with ThreadPoolExecutor() as pool:  # a forked thread still has its parent's event loop
        pool.submit(asyncio.run, watch()).result()


async def fill(url):
    students = await asyncio.gather(*(Student.arrive(f"{url}/?seed={n}") for n in range(30)))
    await asyncio.gather(*(student.edit(action="add", x=0, y=0) for student in students))
    return students


async def leave(students):
    for student in students:
        student.leave()
    await asyncio.sleep(45)  # the server forgets a visitor 30 to 40 seconds after they leave


async def edit_time(student):
    start = time.perf_counter()
    assert (await student.edit(action="move", index=0, x=start % 1, y=0))["answer"]
    return 1000 * (time.perf_counter() - start)


def megabytes(pid):
    server = psutil.Process(pid)
    return sum(p.memory_info().rss for p in (server, *server.children(recursive=True))) / 1e6
