"""What the sidebar shows for a value or a scene, on the served page and on the static site."""

from typing import Any

import numpy as np

from algorithms.presets import PRESETS
from algorithms.stepping.options import Option
from explorer.scenes.scene import Scene

_MAX_SAFE_INTEGER = 2**53 - 1
"""The largest integer that JavaScript holds exactly."""


def widget_value(option: Option, value: Any) -> Any:
    """Convert an option's value to what its widget can show.

    An address may hold an integer that is too large for JavaScript, which becomes None.
    """
    if needs_text_field(option):
        return "" if value is None else str(value) if option.kind is int else f"{value:.15g}"
    return None if isinstance(value, int) and abs(value) > _MAX_SAFE_INTEGER else value


def needs_text_field(option: Option) -> bool:
    """Return whether a numeric option may be empty or "inf", which a number field cannot show."""
    return option.kind is float or (option.kind is int and not option.required)


def is_a_preset(scene: Scene) -> bool:
    return scene.origin in PRESETS and np.array_equal(scene.points, PRESETS[scene.origin].points)


def describe_points(scene: Scene) -> str:
    """Return the Generate tab's note about points that were not generated."""
    if not len(scene):
        return "The stage is empty. Click on it to draw, or choose a distribution."
    points = f"{len(scene):,} points" if len(scene) > 1 else "1 point"
    whose = "from a preset" if is_a_preset(scene) else "of your own"
    return f"The stage has {points} {whose}. Choose a distribution to start afresh."
