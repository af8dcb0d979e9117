"""The README's recording of the page: the calipers, the queue and the sectors in motion."""

import io
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image
from playwright.sync_api import Browser
from scipy.spatial import KDTree

from tests.browser.visitor import Visitor

FRAME_MILLISECONDS = 50
REST_MILLISECONDS = 700
EXACT_COLOURS = 100
CLIPS = {  # an address, and the steps through which to move, counted from 0
    "method=calipers&detail=key": [30, 63, 65, 67, 69, 71],
    "method=dickerson-shugart": [9, 10, 11, 12],
    "method=skala-majdisova&distribution=halton&n=64&seed=82&detail=key": [0, 64, 65, 67, 103],
}


def record(browser: Browser, url: str, path: Path) -> None:
    """Save a GIF of the page at `url`."""
    shots = [shot for query, steps in CLIPS.items() for shot in _clip(browser, url, query, steps)]
    pictures, durations = zip(*shots, strict=True)
    # With one palette for all the frames, each needs to hold only what has changed.
    palette = _palette(pictures[::8])
    first, *rest = (_in_colours(picture, palette) for picture in pictures)
    first.save(path, save_all=True, append_images=rest, duration=durations, loop=0)


def _palette(samples: Sequence[Image.Image]) -> NDArray[np.uint8]:
    """Return the commonest colours, so that flat areas are exact, and a spread of all the rest."""
    sheet = Image.fromarray(np.concatenate([np.asarray(sample) for sample in samples]))
    commonest = [colour for _, colour in sorted(sheet.getcolors(1 << 24) or [])[-EXACT_COLOURS:]]
    spread = sheet.quantize(255 - EXACT_COLOURS, Image.Quantize.MAXCOVERAGE).getpalette() or []
    return np.vstack([commonest, np.reshape(spread, (-1, 3))]).astype(np.uint8)


def _in_colours(picture: Image.Image, palette: NDArray[np.uint8]) -> Image.Image:
    """Give each pixel the nearest colour. Pillow's own search is rough, and tints pale greys."""
    codes = np.asarray(picture.convert("RGBA")).view(np.uint32)[..., 0]
    used = np.unique(codes)
    _, nearest = KDTree(palette).query(used.view(np.uint8).reshape(-1, 4)[:, :3])
    indexed = Image.fromarray(nearest.astype(np.uint8)[used.searchsorted(codes)])
    indexed.putpalette(palette.tobytes())
    return indexed


def _clip(
    browser: Browser, url: str, query: str, steps: list[int]
) -> Iterator[tuple[Image.Image, int]]:
    """Yield each frame and its duration.

    A screenshot takes longer than a frame lasts, so the picture is held at each moment in turn.
    """
    visitor = Visitor(browser, f"{url}/?{query}", 1280, 720)
    visitor.page.get_by_label("Seed", exact=True).wait_for()
    visitor.page.wait_for_timeout(1000)
    for start, end in pairwise(steps):
        count = round(visitor.read(f"player.transport.timeOf({start}, {end})") / FRAME_MILLISECONDS)
        for frame in range(1, count + 1):
            visitor.read(f"player.transport.hold({start}, {end}, {frame / count}, {end})")
            picture = Image.open(io.BytesIO(visitor.page.screenshot())).convert("RGB")
            yield picture, REST_MILLISECONDS if frame == count else FRAME_MILLISECONDS
    visitor.leave()
