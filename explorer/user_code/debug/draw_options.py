"""The user's choices of how to draw variables, written as `hull=polygon j=hull[] tmp=hidden`."""

import re

STYLES = "hidden", "points", "chain", "polygon", "pairs"
INPUT = "input"
"""The name that stands for the list of input points, as in `i=input[]`."""

_SETTING = re.compile(rf"([^\s=]+)=({'|'.join(STYLES)}|[\w.]+\[\])")


class DrawOptions:
    """The parsed `draw` option. The constructor raises ValueError if the text is invalid."""

    def __init__(self, text: str = "") -> None:
        self.by_name: dict[str, str] = {}
        for setting in text.split():
            if not (found := _SETTING.fullmatch(setting)):
                raise ValueError(
                    f"In draw, write NAME=WAY, not {setting!r:.40}. The ways are "
                    f"{', '.join(STYLES)}, and LIST[] for an index."
                )
            self.by_name[found[1]] = found[2]

    def get(self, name: str) -> str | None:
        """Return the style that the user chose for a variable, or None if they chose none."""
        return self.by_name.get(name.replace(" ", ""))

    def list_indexed_by(self, name: str) -> str | None:
        """Return the list that the user says this variable indexes: `hull` for `j=hull[]`."""
        style = self.get(name) or ""
        return style[:-2] if style.endswith("[]") else None
