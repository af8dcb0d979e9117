"""How the user wants their variables drawn, written as `hull=polygon j=hull[] tmp=hidden`."""

import re

WAYS = "hidden", "points", "chain", "polygon", "pairs"
INPUT = "input"
"""In `i=input[]`, the points as they were given."""

_WISH = re.compile(rf"([^\s=]+)=({'|'.join(WAYS)}|[\w.]+\[\])")


class Wishes:
    def __init__(self, text: str = "") -> None:
        self.ways: dict[str, str] = {}
        for wish in text.split():
            if not (found := _WISH.fullmatch(wish)):
                raise ValueError(
                    f"In draw, write NAME=WAY, not {wish!r:.40}. The ways are "
                    f"{', '.join(WAYS)}, and LIST[] for an index."
                )
            self.ways[found[1]] = found[2]

    def way(self, name: str) -> str | None:
        return self.ways.get(name.replace(" ", ""))

    def list_indexed_by(self, name: str) -> str | None:
        way = self.way(name) or ""
        return way[:-2] if way.endswith("[]") else None
