"""The player in a notebook."""

import html
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from algorithms.problems import find_problem, prepare
from explorer.films.request import Request
from explorer.scenes.scene import Scene


@dataclass(frozen=True)
class Shown:
    page: str = field(repr=False)
    height: int

    def _repr_html_(self) -> str:
        # In a frame of its own it needs no extension, and keeps its keys and styles to itself.
        return (
            f'<iframe title="farpoint" srcdoc="{html.escape(self.page)}" width="100%" '
            f'height="{self.height}" frameborder="0"></iframe>'
        )


def show(
    problem: str,
    *point_sets: ArrayLike,
    method: str | None = None,
    step: int | None = None,
    height: int = 640,
    **options: Any,
) -> Shown:
    """The player for one run, as the value of a Jupyter cell. It needs no server and no network.

    Parameters
    ----------
    problem, *point_sets, **options
        As for `algorithms.steps`.
    method : str, optional
        By default, the first of the problem's methods.
    step : int, optional
        The step to open at, counted from 1. By default, the last.
    height : int
        In pixels.
    """
    from explorer.exports import export  # here, so that importing the engine needs no signals

    method = method or next(iter(find_problem(problem).methods))
    plane = prepare(problem, point_sets, method, options).plane
    request = Request(problem, method, Scene(np.array(plane.points), plane.split), options)
    return Shown(export(request, "html", step).data.decode(), int(height))
