"""Scene files, and the same document packed for a link. docs/formats.md describes both."""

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
MOST_UNPACKED = 4 * 10**6


def write_scene(scene: Scene, settings: Mapping[str, str] | None = None) -> str:
    optional = {"settings": settings, "split": scene.split, "labels": scene.labels}
    document = {"format": FORMAT, "version": VERSION}
    document |= {name: value for name, value in optional.items() if value is not None}
    return json.dumps(document | {"points": scene.points.tolist()}, separators=(",", ":"))


def is_scene(document: Any) -> bool:
    return isinstance(document, dict) and document.get("format") == FORMAT


def read_scene(document: dict[str, Any], source: str) -> tuple[Scene, dict[str, str]]:
    """The points, and the settings that were saved with them."""
    refuse_newer(document.get("version"), source)
    points = as_points(document.get("points"), f"the points of {source}")
    split, labels = document.get("split"), document.get("labels")
    settings = document.get("settings", {})
    if split is not None and not (type(split) is int and 0 <= split <= len(points)):
        raise ValueError(f"{source} is damaged: its split is not among its points.")
    if labels is not None and not (_are_words(labels, list) and len(labels) == len(points)):
        raise ValueError(f"{source} is damaged: it needs one label for each point.")
    if not _are_words(settings, dict):
        raise ValueError(f"{source} is damaged: its settings must all be text.")
    return Scene(points, split, labels=labels or None), settings


def refuse_newer(version: Any, source: str) -> None:
    if type(version) is not int or version < 1:
        raise ValueError(f"{source} is damaged: its version is {version!r:.20}.")
    if version > VERSION:
        raise ValueError(
            f"{source} comes from a newer farpoint: it has format {version!s:.20}, and this one "
            f"reads up to {VERSION}. Upgrade to open it."
        )


def pack(scene: Scene) -> str | None:
    """The points as text that is safe in an address. None if `unpack` would refuse so many."""
    if len(scene) > MOST_UNPACKED // 20 or len(text := write_scene(scene)) > MOST_UNPACKED:
        return None
    return base64.urlsafe_b64encode(zlib.compress(text.encode())).decode().rstrip("=")


def unpacks_to_more_than(packed: str, size: int) -> bool:
    """Whether the packed points are longer than so many bytes. It reads no further than that."""
    if len(packed) > size:
        return True
    try:
        return len(zlib.decompressobj().decompress(_decoded(packed), size + 1)) > size
    except (ValueError, zlib.error):
        return False


def unpack(packed: str, origin: str = "") -> Scene:
    unpacker = zlib.decompressobj()  # its checksum is what finds an edit
    try:
        text = unpacker.decompress(_decoded(packed), MOST_UNPACKED + 1)
        document = json.loads(text) if unpacker.eof else None
    except (ValueError, zlib.error, RecursionError):
        text, document = b"", None
    if len(text) > MOST_UNPACKED:
        raise ValueError(f"The link's points unpack to more than {MOST_UNPACKED // 10**6} MB.")
    if not isinstance(document, dict) or not is_scene(document):
        raise ValueError("The link's points are cut off or have been changed. Ask for it again.")
    return replace(read_scene(document, "the link")[0], origin=origin)


def _decoded(packed: str) -> bytes:
    return base64.urlsafe_b64decode(packed + "==")


def _are_words(values: Any, kind: type[list[Any] | dict[str, Any]]) -> bool:
    words = values.values() if isinstance(values, dict) else values
    return isinstance(values, kind) and all(isinstance(word, str) for word in words)
