"""A whole run as one JSON document, for the player in the browser.

A frame lists only the variables that changed, as places in a pool of drawings and tables. A path
that starts like its variable's previous one holds only the rest.
"""

import base64
import json
from collections.abc import Callable, Mapping
from dataclasses import asdict
from typing import Any

import numpy as np
from numpy.typing import NDArray

from algorithms import Snapshot
from algorithms.geometry.arrays import Floats
from algorithms.stepping.freezing import shared_rows
from algorithms.stepping.runner import Run
from algorithms.stepping.shapes import Card, Drawn, Table, Value
from explorer.frames.drawings import Stage
from explorer.frames.sketches import sketch
from explorer.frames.styles import Style, cloud_styles
from explorer.frames.texts import answer_text, table_text, work_text
from explorer.request import Request

Film = dict[str, Any]

_ALL_NAMED = 60  # up to this many points, each has its name beside it
_FULL_PRECISION = 60_000  # beyond this many, coordinates travel as float32
_NEVER = 0xFFFF


def make_film(request: Request, watch: Callable[[Snapshot], None] = lambda _: None) -> Film:
    """The film of a run. If the run is refused, a still of the points with the reason."""
    try:
        run = request.prepare()
        reel = _Reel(request, Stage(run.plane))
        for snapshot in run.snapshots():
            watch(snapshot)
            reel.add(snapshot)
    except ValueError as error:
        return make_still(request, str(error))
    return reel.finish(run, snapshot.result)


def make_still(request: Request, message: str) -> Film:
    plane = request.plane()
    reel = _Reel(request, Stage(plane))
    return reel.still(request.preview(plane) if message else {}, message)


def encode(film: Film) -> str:
    return json.dumps(film, separators=(",", ":"), allow_nan=False, default=_pack)


def _pack(array: NDArray[Any]) -> dict[str, str]:
    little_endian = array.astype(array.dtype.newbyteorder("<"))
    return {"dtype": array.dtype.name, "base64": base64.b64encode(little_endian.tobytes()).decode()}


class _Reel:
    def __init__(self, request: Request, stage: Stage) -> None:
        self.stage = stage
        plane, n = stage.plane, len(stage.plane)
        self.floats = np.float64 if n <= _FULL_PRECISION else np.float32
        self.styles: dict[Style, int] = {}
        self.variables: dict[str, Value] = {}
        self.paths: dict[str, tuple[int, Floats]] = {}
        self.film: Film = {
            "run": f"{request.problem} {request.method}",
            "origin": request.scene.origin,
            "centre": stage.box.centre.tolist(),
            "radius": stage.box.radius,
            "points": stage.points.astype(self.floats),
            "split": plane.split,
            "named": n <= _ALL_NAMED,
            "cloud": {name: asdict(style) for name, style in cloud_styles(n).items()},
            "pseudocode": list(request.algorithm.pseudocode.items()),
            "styles": [],
            "items": [],
            "frames": [],
        }

    def still(self, shapes: Mapping[str, Drawn], message: str) -> Film:
        still = {"changes": self._changes(shapes), "tags": list(self.stage.tags(shapes).items())}
        return self.film | {"still": still, "message": message}

    def add(self, snapshot: Snapshot) -> None:
        shown = {n: v for n, v in snapshot.variables.items() if isinstance(v, Drawn | Card)}
        self.film["frames"].append(
            {
                "phase": snapshot.phase,
                "line": snapshot.line,
                "text": snapshot.text,
                "batch": snapshot.batch,
                "changes": self._changes(shown),
                "tags": list(self.stage.tags(shown).items()),
                "work": work_text(snapshot.counts, self.stage.plane),
            }
        )

    def finish(self, run: Run, result: Any) -> Film:
        return self.film | {
            "goneAt": np.minimum(run.fates.steps, _NEVER).astype(np.uint16),
            "answer": answer_text(result, run.plane),
        }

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
            return {"card": table_text(value, self.stage.plane)}
        if isinstance(value, Card):
            return {"card": sketch(value)}
        drawing = self.stage.draw(name, value)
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
            "earlier": earlier if shared else None,
            "shared": shared,
            "tail": path[shared:].astype(self.floats),
        }
