"""A whole run as one JSON document, for the player in the browser.

A frame lists only the variables that changed, as places in a pool of drawings and tables. A path
that starts like its variable's previous one holds only the rest.
"""

import base64
import json
from collections.abc import Callable, Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from algorithms import Snapshot
from algorithms.checking.live import LiveChecks
from algorithms.geometry.arrays import Floats
from algorithms.problems import PROBLEMS
from algorithms.stepping.freezing import shared_rows
from algorithms.stepping.runner import Run
from algorithms.stepping.shapes import CANDIDATE, Card, Drawn, Polygon, Table, Value
from explorer.films.charts import sketch
from explorer.films.paths import Projection
from explorer.films.side_panels import answer_text, table_text, work_text
from explorer.films.styles import Style, cloud_styles
from explorer.films.variables import (
    question_text,
    source_text,
    thin_questions,
    touched,
    value_text,
)
from explorer.runs.failures import FAILURES, explain, users_line
from explorer.runs.request import MAX_SECONDS, MAX_STEPS, Request
from explorer.runs.time_limit import time_limit

Film = dict[str, Any]

_ALL_NAMED = 60  # up to this many points, each has its name beside it
_FULL_PRECISION = 60_000  # beyond this many, coordinates travel as float32
_MOST_LABELS = 100_000
_NEVER = 0xFFFF


def make_film(
    request: Request,
    watch: Callable[[Snapshot], None] = lambda _: None,
    seconds: float = MAX_SECONDS,
) -> Film:
    """The film of a run, as far as it gets. With no step at all, a still of the points."""
    reel: _Reel | None = None
    try:
        with time_limit(seconds):
            run = request.prepare()
            reel, checks = _Reel(request, Projection(run.plane)), LiveChecks(run)
            for snapshot in run.snapshots():
                if snapshot.index >= MAX_STEPS:
                    raise ValueError(f"A run stops after {MAX_STEPS:,} steps. Try fewer points.")
                watch(snapshot)
                reel.add(snapshot)
                checks.see(snapshot)
            claim = request.claim(snapshot.result, run.plane)
            reel.film["answer"] = answer_text(claim, run.plane, request.shown_scene())
    except FAILURES as error:
        if not (reel and reel.film["frames"]):
            return make_still(request, explain(error, request.plugin))
        reel.add_crash(error, request.plugin)
    return reel.finish(run, checks)


def make_still(request: Request, message: str) -> Film:
    plane = request.plane()
    reel = _Reel(request, Projection(plane))
    return reel.still(request.preview(plane) if message else {}, message)


def encode(film: Film) -> str:
    return json.dumps(film, separators=(",", ":"), allow_nan=False, default=_pack)


def _pack(array: NDArray[Any]) -> dict[str, str]:
    little_endian = array.astype(array.dtype.newbyteorder("<"))
    return {"dtype": array.dtype.name, "base64": base64.b64encode(little_endian.tobytes()).decode()}


class _Reel:
    def __init__(self, request: Request, projection: Projection) -> None:
        self.projection = projection
        plane, n = projection.plane, len(projection.plane)
        self.floats = np.float64 if n <= _FULL_PRECISION else np.float32
        self.styles: dict[Style, int] = {}
        self.variables: dict[str, Value] = {}
        self.paths: dict[str, tuple[int, Floats]] = {}
        self.values: Mapping[str, Value] = {}
        self.files: list[str] = []
        method = PROBLEMS[request.problem].methods.get(request.method)  # a plug-in may not load
        self.film: Film = {
            "title": method.title if method else request.method,
            "run": f"{request.problem} {request.method}",
            "origin": request.scene.origin,
            "centre": projection.box.centre.tolist(),
            "radius": projection.box.radius,
            "points": projection.points.astype(self.floats),
            "split": plane.split,
            "named": n <= _ALL_NAMED,
            "cloud": {name: asdict(style) for name, style in cloud_styles(n).items()},
            "labels": request.shown_scene().labels if n <= _MOST_LABELS else None,
            "pseudocode": list(method.pseudocode.items()) if method else [],
            "sources": [],
            "styles": [],
            "items": [],
            "frames": [],
        }

    def still(self, shapes: Mapping[str, Drawn], message: str) -> Film:
        still = {
            "changes": self._changes(shapes),
            "tags": list(self.projection.tags(shapes).items()),
        }
        return self.film | {"still": still, "message": message}

    def add(self, snapshot: Snapshot) -> None:
        plane, variables = self.projection.plane, snapshot.variables
        shown = {n: v for n, v in variables.items() if isinstance(v, Drawn | Card)}
        frame = {
            "phase": snapshot.phase,
            "line": snapshot.line,
            "text": snapshot.text,
            "batch": snapshot.batch,
            "changes": self._changes(shown),
            "tags": list(self.projection.tags(shown).items()),
            "work": work_text(snapshot.counts, plane),
            "values": {name: None for name in self.values if name not in variables}
            | {name: value_text(variables[name], plane) for name in snapshot.changed},
            "touched": touched(snapshot),
            "source": self._source(*snapshot._source),
        }
        if question := question_text(snapshot._question, plane):
            frame["question"] = question
        self.values = variables
        self.film["frames"].append(frame)

    def add_crash(self, error: BaseException, plugin: Path | None) -> None:
        """One more step, with the last picture and what went wrong."""
        last, line = self.film["frames"][-1], users_line(error, plugin)
        frame = {name: last[name] for name in ("phase", "line", "tags", "work", "source")}
        frame |= {"batch": 1, "changes": {}, "values": {}, "touched": [], "trouble": True}
        frame |= {"source": self._source(str(plugin), line)} if line else {}
        self.film["frames"].append(frame | {"text": explain(error, plugin)})

    def finish(self, run: Run, checks: LiveChecks) -> Film:
        frames = self.film["frames"]
        thin_questions(frames)
        fault = checks.fault and asdict(checks.fault)
        if not fault and frames[-1].get("trouble"):
            fault = {"step": len(frames) - 1, "check": "The run ends with an answer.", "detail": ""}
        reasons = list(run.fates.reasons)[:_NEVER]
        return self.film | {
            "goneAt": np.minimum(run.fates.steps, _NEVER).astype(np.uint16),
            "reasons": [str(reason) for reason in reasons],
            "causes": run.fates.causes.astype(np.uint8 if len(reasons) < 256 else np.uint16),
            "checks": checks.statements,
            "fault": fault,
        }

    def _source(self, file: str, line: int) -> tuple[int, int]:
        if file not in self.files:
            self.files.append(file)
            self.film["sources"].append({"name": Path(file).name, "text": source_text(file)})
        return self.files.index(file), line

    def _changes(self, shown: Mapping[str, Drawn | Card]) -> dict[str, int | None]:
        changes: dict[str, int | None] = {
            name: None for name in self.variables if name not in shown
        }
        for name, value in shown.items():
            if value is not self.variables.get(name):
                changes[name] = len(self.film["items"])
                self.film["items"].append(self._item(name, value))
        self.variables = dict(shown)
        return changes

    def _item(self, name: str, value: Drawn | Card) -> dict[str, Any]:
        if isinstance(value, Table):
            return {"card": table_text(value, self.projection.plane)}
        if isinstance(value, Card):
            return {"card": sketch(value)}
        drawing = self.projection.draw(name, value)
        if drawing.style not in self.styles:
            self.styles[drawing.style] = len(self.styles)
            self.film["styles"].append(asdict(drawing.style))
        path = drawing.path
        earlier, earlier_path = self.paths.get(name, (None, path[:0]))
        shared = shared_rows(earlier_path, path)
        self.paths[name] = len(self.film["items"]), path
        return {
            "style": self.styles[drawing.style],
            "label": drawing.label,
            "angle": drawing.angle,
            "lasting": drawing.angle is not None
            or (type(value), value.role) == (Polygon, CANDIDATE),
            "earlier": earlier if shared else None,
            "shared": shared,
            "tail": path[shared:].astype(np.float32 if drawing.rough else self.floats),
        }
