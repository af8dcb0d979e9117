"""Describing the runs that addresses open. The same code runs natively and under Pyodide."""

import json
import sys
from urllib.parse import parse_qsl

from algorithms.geometry.qhull import GUESSES
from explorer.engine import Engine
from explorer.films.make_film import make_film
from tests.wasm.outline import outline


def requests_of(address):
    engine = Engine(dict(parse_qsl(address)))
    assert not engine.state.notice_is_error, engine.state.notice
    return [engine.request(mode) for mode in engine.modes]


def describe(address, draws):
    """Describe each run of an address. Unless `draws` is set, do so quickly, without a film."""
    requests = requests_of(address)
    return [
        outline(make_film(request)) if draws else _without_film(request) for request in requests
    ]


def _without_film(request):
    snapshots = list(request.prepare().snapshots())
    steps = [
        {
            "words": [step.phase, step.line, step.text, step.summary],
            "key": step.key,
            "counts": dict(step.counts),
            "proof": step.proof and step.proof.text,
            "question": step.question and step.question.text,
        }
        for step in snapshots
    ]
    run = {"steps": steps, "goneAt": snapshots[-1].fates.steps.tolist()}
    if request.topic.has_answer:
        claim = request.claim(snapshots[-1].result, request.plane())
        run["answer"] = json.loads(json.dumps([claim.pairs, claim.parts]))
    return run


if __name__ == "__main__":
    order = json.load(sys.stdin)
    GUESSES.update(order["guesses"])
    for address, draws in order["runs"]:
        print(json.dumps(describe(address, draws)))
