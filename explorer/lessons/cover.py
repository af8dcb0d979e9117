"""The small picture on a lesson's card in the gallery: one of its stops, as an SVG."""

import math

import numpy as np

from algorithms.geometry.arrays import Floats
from explorer.films.film import Film, Style
from explorer.films.film_reader import FilmReader, FullDrawing, StageContent
from explorer.films.make_film import make_film
from explorer.films.styles import ROLE_ORDER
from explorer.lessons.lesson import Lesson, Stop
from explorer.lessons.navigation import show_stop
from explorer.lessons.span import is_on, opening_step
from explorer.state.state import State

_SIZE = np.array([320, 170])
_MARGIN = 16
_WEIGHT = 0.62  # of the stage's lines and markers
_MAX_POINTS = 600  # the server makes the covers itself, so their runs must be quick


def cover_of(lesson: Lesson) -> str:
    """Return the SVG of the stop that is marked as the cover, or else of the first small one.

    Colours are CSS variables with the names in `styles.PALETTES`.
    """
    stops = sorted(lesson.path, key=lambda stop: not stop.is_cover)
    picture = next(filter(None, map(_draw_stop, stops)), "")
    return f'<svg viewBox="0 0 {_SIZE[0]} {_SIZE[1]}" aria-hidden="true">{picture}</svg>'


def _draw_stop(stop: Stop) -> str:
    """Return the SVG elements of a stop's picture, or "" if its run is too large."""
    show_stop(state := State(has_jobs=True), stop)
    if state.pending or len(state.scene) > _MAX_POINTS or state.request().is_heavy:
        return ""
    film = make_film(state.request())
    # The question has only the points, so the answer makes the better picture.
    step = -1 if is_on(stop.query, "question") else opening_step(film, stop.query)
    reader, step = FilmReader(film), step % len(film["frames"])
    proof = film["frames"][step].get("proof") if is_on(stop.query, "proof") else None
    return _draw(film, reader.proof(proof, step) if proof else reader.content(step))


def _draw(film: Film, content: StageContent) -> str:
    points, cloud = film["points"].astype(float), film["cloud"]
    reach = (abs(points).max(axis=0) / (_SIZE / 2 - _MARGIN)).max() or 1

    def to_pixels(places: Floats) -> Floats:
        return np.asarray(places * (1, -1) / reach + _SIZE / 2)

    def draw(drawings: list[FullDrawing]) -> str:
        return "".join(_draw_shape(each, to_pixels(each.path)) for each in drawings)

    second = np.arange(len(points)) >= (film["split"] or len(points))
    groups = (
        (cloud["gone"], content.gone),
        (cloud["live"], ~content.gone & ~second),
        (cloud["second"], ~content.gone & second),
    )
    drawings = sorted(content.drawings, key=lambda each: ROLE_ORDER.index(each.style["colour"]))
    return (
        draw([each for each in drawings if not each.style["front"]])
        + "".join(_draw_dots(to_pixels(points[members]), style) for style, members in groups)
        + draw([each for each in drawings if each.style["front"]])
    )


def _draw_shape(drawing: FullDrawing, path: Floats) -> str:
    style, dots = drawing.style, _draw_dots(path, drawing.style)
    if drawing.angle is not None:
        along = math.cos(drawing.angle), -math.sin(drawing.angle)
        path = path + np.outer([-1, 1], along) * _SIZE.sum()
    commands, is_new_piece = [], True
    for x, y in path.tolist():
        if not math.isnan(x):
            commands.append(f"{'M' if is_new_piece else 'L'}{x:.1f} {y:.1f}")
        is_new_piece = math.isnan(x)
    colour, dashes = f"var(--{style['colour']})", (length * _WEIGHT for length in style["dash"])
    return (
        f'<path d="{"".join(commands)}" fill="{colour}" fill-opacity="{style["fill"]}" '
        f'stroke="{colour}" stroke-opacity="{style["alpha"]}" '
        f'stroke-width="{style["width"] * _WEIGHT:.1f}" '
        f'stroke-dasharray="{" ".join(f"{length:.1f}" for length in dashes) or "none"}"/>{dots}'
    )


def _draw_dots(places: Floats, style: Style) -> str:
    """Return one path of markers. A line of no length with a round cap is a dot."""
    if not style["dot"]:
        return ""
    dots = "".join(f"M{x:.1f} {y:.1f}h0" for x, y in places.tolist() if not math.isnan(x))
    cap = "square" if style["marker"] == "square" else "round"
    return (
        f'<path d="{dots}" stroke="var(--{style["colour"]})" stroke-linecap="{cap}" '
        f'stroke-width="{style["dot"] * _WEIGHT:.1f}"/>'
    )
