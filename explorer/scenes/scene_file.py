"""Reading and writing scene files, and packing the same JSON into a link.

docs/formats.md describes both formats.
"""

import base64
import json
import zlib
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from algorithms.validation import as_points
from explorer.scenes.scene import Scene

FORMAT = "farpoint-scene"
VERSION = 1
MAX_UNPACKED = 4 * 10**6


def write_scene(scene: Scene, settings: Mapping[str, str] | None = None) -> str:
    optional = {"settings": settings, "split": scene.split, "labels": scene.labels}
    document = {"format": FORMAT, "version": VERSION}
    document |= {name: value for name, value in optional.items() if value is not None}
    return json.dumps(document | {"points": scene.points.tolist()}, separators=(",", ":"))


def is_scene(document: Any) -> bool:
    return isinstance(document, dict) and document.get("format") == FORMAT


def read_scene(document: dict[str, Any], source: str) -> tuple[Scene, dict[str, str]]:
    """Return the scene in a parsed scene file and its saved settings, or raise ValueError."""
    refuse_newer(document.get("version"), source)
    points = as_points(document.get("points"), f"the points of {source}")
    split, labels = document.get("split"), document.get("labels")
    settings = document.get("settings", {})
    if split is not None and not (type(split) is int and 0 <= split <= len(points)):
        raise ValueError(f"{source} is damaged: its split is not among its points.")
    if labels is not None and not (
        _holds_only_strings(labels, list) and len(labels) == len(points)
    ):
        raise ValueError(f"{source} is damaged: it needs one label for each point.")
    if not _holds_only_strings(settings, dict):
        raise ValueError(f"{source} is damaged: its settings must all be text.")
    return Scene(points, split, labels=labels or None), settings


def refuse_newer(version: Any, source: str) -> None:
    """Raise ValueError if a format version is not valid, or is newer than we can read."""
    if type(version) is not int or version < 1:
        raise ValueError(f"{source} is damaged: its version is {version!r:.20}.")
    if version > VERSION:
        raise ValueError(
            f"{source} comes from a newer farpoint: it has format {version!s:.20}, and this one "
            f"reads up to {VERSION}. Upgrade to open it."
        )


def pack(scene: Scene) -> str | None:
    """Return the scene compressed into URL-safe text, or None if it is too large for `unpack`."""
    if len(scene) > MAX_UNPACKED // 20 or len(text := write_scene(scene)) > MAX_UNPACKED:
        return None
    return base64.urlsafe_b64encode(zlib.compress(text.encode())).decode().rstrip("=")


def unpacks_to_more_than(packed: str, size: int) -> bool:
    """Return whether the packed text holds more than `size` bytes, without unpacking it all."""
    if len(packed) > size:
        return True
    try:
        return len(zlib.decompressobj().decompress(_decoded(packed), size + 1)) > size
    except (ValueError, zlib.error):
        return False


def unpack(packed: str, origin: str = "") -> Scene:
    """Return the scene that `pack` made this text from, or raise ValueError if it is damaged."""
    unpacker = zlib.decompressobj()  # its checksum reveals a link that has been changed
    try:
        text = unpacker.decompress(_decoded(packed), MAX_UNPACKED + 1)
        document = json.loads(text) if unpacker.eof else None
    except (ValueError, zlib.error, RecursionError):
        text, document = b"", None
    if len(text) > MAX_UNPACKED:
        raise ValueError(f"The link's points unpack to more than {MAX_UNPACKED // 10**6} MB.")
    if not isinstance(document, dict) or not is_scene(document):
        raise ValueError("The link's points are cut off or have been changed. Ask for it again.")
    return replace(read_scene(document, "the link")[0], origin=origin)


def _decoded(packed: str) -> bytes:
    return base64.urlsafe_b64decode(packed + "==")


def _holds_only_strings(values: Any, kind: type[list[Any] | dict[str, Any]]) -> bool:
    words = values.values() if isinstance(values, dict) else values
    return isinstance(values, kind) and all(isinstance(word, str) for word in words)
