"""The README's recording of the page: the calipers, the queue and the sectors in motion."""

import io
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

from PIL import Image
from playwright.sync_api import Browser

from tests.browser.visitor import Visitor

FRAME_MILLISECONDS = 50
REST_MILLISECONDS = 700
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
    samples = pictures[::8]
    width, height = pictures[0].size
    sheet = Image.new("RGB", (width, height * len(samples)))
    for row, sample in enumerate(samples):
        sheet.paste(sample, (0, row * height))
    palette = sheet.quantize(255, Image.Quantize.MAXCOVERAGE)
    first, *rest = (
        picture.quantize(palette=palette, dither=Image.Dither.NONE) for picture in pictures
    )
    first.save(path, save_all=True, append_images=rest, duration=durations, loop=0)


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
