"""Excerpts are made in workers that stay alive, and within the limits of any other job."""

import json
import os
import queue
import time
from functools import partial

from explorer.processes import jobs
from tests.browser.servers import FARPOINT, serving
from tests.browser.students import Student, attend

LAST = {"phase": None, "among": "every", "nth": 0}


def outcome(work, seconds=120, **options):
    heard = queue.Queue()
    jobs.Job(work, done=heard.put, failed=heard.put, seconds=seconds, **options)
    return heard.get(timeout=150)


def test_only_warm_jobs_share_a_worker_and_one_that_overruns_loses_it(monkeypatch):
    monkeypatch.setattr(jobs, "_IDLE", idle := [])
    try:
        first = outcome(os.getpid, warm=True)
        assert outcome(os.getpid) != first or jobs.starts_slowly()
        assert outcome(os.getpid, warm=True) == first
        assert "still running" in outcome(partial(time.sleep, 99), seconds=0.1, warm=True)
        assert outcome(os.getpid, warm=True) != first
    finally:
        for worker in idle:
            worker.close()


def test_the_last_of_many_moves_gets_an_excerpt_and_then_a_film():
    async def drag(url):
        student = await Student.arrive(f"{url}/?preset=two-points")
        for x in range(1, 20):
            await student.send(action="move", index=1, x=x, y=0, place=LAST)
        excerpt = {"command": 0}
        while excerpt["command"] < 19:
            events = json.loads(await student._receive_containing('"delivery"'))["events"]
            (delivery,) = (event["new"] for event in events if event.get("attr") == "delivery")
            excerpt = json.loads(delivery)["excerpt"]
        student._sent -= 1  # "finish" is not a new command
        film = await student.edit(action="finish")
        nowhere = LAST | {"phase": "No such phase"}
        instead = await student.edit(action="move", index=1, x=20, y=0, place=nowhere)
        return [each["answer"]["value"] for each in (excerpt["film"], film, instead)]

    with serving(*FARPOINT) as url:
        assert attend(drag(url)) == ["19", "19", "20"]
