"""Compressing a site's large files, since not every host does so when it sends them."""

import gzip
from pathlib import Path


def write_compressed(file: Path, data: bytes) -> None:
    """Write data with gzip. Name it .bin, because hosts unpack a .gz file, or fail to, at whim."""
    file.write_bytes(gzip.compress(data, mtime=0))
