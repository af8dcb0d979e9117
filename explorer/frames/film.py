"""A whole run as one JSON document, for the player in the browser.

A frame lists only the variables that changed, as places in a pool of drawings and tables. A path
that starts like its variable's previous one holds only the rest.
"""

import base64
import json
from collections.abc import Callable
from dataclasses import asdict
from typing import Any

import numpy as np
from numpy.typing import NDArray

from algorithms import Snapshot
from algorithms.geometry.arrays import Floats
from algorithms.stepping.freezing import shared_rows
from algorithms.stepping.runner import Run
from algorithms.stepping.shapes import Drawn, Table, Value
from explorer.frames.drawings import Stage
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
    return _Reel(request, Stage(request.plane())).film | {"message": message}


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

    def add(self, snapshot: Snapshot) -> None:
        shown = {n: v for n, v in snapshot.variables.items() if isinstance(v, Drawn | Table)}
        changes: dict[str, int | None] = dict.fromkeys(self.variables.keys() - shown.keys())
        for name, value in shown.items():
            if value is not self.variables.get(name):
                changes[name] = len(self.film["items"])
                self.film["items"].append(self._item(name, value))
        self.variables = dict(shown)
        self.film["frames"].append(
            {
                "phase": snapshot.phase,
                "line": snapshot.line,
                "text": snapshot.text,
                "batch": snapshot.batch,
                "changes": changes,
                "tags": list(self.stage.tags(shown).items()),
                "work": work_text(snapshot.counts, self.stage.plane),
            }
        )

    def finish(self, run: Run, result: Any) -> Film:
        return self.film | {
            "styles": [asdict(style) for style in self.styles],
            "goneAt": np.minimum(run.fates.steps, _NEVER).astype(np.uint16),
            "answer": answer_text(result, run.plane),
        }

    def _item(self, name: str, value: Drawn | Table) -> dict[str, Any]:
        if isinstance(value, Table):
            return {"table": table_text(value, self.stage.plane)}
        drawing = self.stage.draw(name, value)
        path = np.ascontiguousarray(drawing.path)
        earlier, earlier_path = self.paths.get(name, (None, path[:0]))
        shared = shared_rows(earlier_path.view(np.int64), path.view(np.int64))  # NaN equals NaN
        self.paths[name] = len(self.film["items"]), path
        return {
            "style": self.styles.setdefault(drawing.style, len(self.styles)),
            "label": drawing.label,
            "angle": drawing.angle,
            "earlier": earlier if shared else None,
            "shared": shared,
            "tail": path[shared:].astype(self.floats),
        }
