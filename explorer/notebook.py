"""Showing a run in a Jupyter notebook."""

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
    """An exported page, which a notebook displays in a frame."""

    page: str = field(repr=False)
    height: int

    def _repr_html_(self) -> str:
        # In a frame, the page needs no extension, and its keys and styles affect nothing else.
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
    """Show the player for one run in a Jupyter cell. It needs no server and no network.

    Parameters
    ----------
    problem : str
        The name of a problem, such as "diameter" or "k-longest".
    *point_sets : array_like
        The points. "max-distance" takes two sets, and the other problems take one.
    method : str, optional
        The algorithm to run. By default, the first of the problem's methods.
    step : int, optional
        The step to open at, counted from 1. By default, the last.
    height : int
        The height of the player, in pixels.
    **options
        The options of the problem and the method, such as `k`, as for `algorithms.steps`.

    Returns
    -------
    Shown
        An object that Jupyter displays as the player when it is the value of a cell.

    Raises
    ------
    ValueError
        If the problem, the method, an option or the points are not valid, if there are more points
        than the page takes for this method, or if the run has no such step.

    References
    ----------
    Each method's paper is cited in the docstring of its problem's function, such as
    `algorithms.diameter`.

    Examples
    --------
    >>> show("diameter", [(0, 0), (4, 0), (4, 3)], method="calipers", step=1)
    Shown(height=640)
    """
    from explorer.exports import export  # here, so that importing the engine needs no signals

    method = method or next(iter(find_problem(problem).methods))
    plane = prepare(problem, point_sets, method, options).plane
    request = Request(problem, method, Scene(np.array(plane.points), plane.split), options)
    return Shown(export(request, "html", step).data.decode(), int(height))
