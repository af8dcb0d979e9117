"""The panels and controls that a stop may show, besides the stage, Play and the scrubber.

A stop shows a part if its text mentions it, or if its link asks for it with `show=`.
`assets/player/lesson.css` hides all the others.
"""

import re
from collections.abc import Mapping

PARTS = {
    "answer": r"\*\*Answer\*\*",
    "caption": None,
    "code": r"(?i:\bpseudocode\b)|\bDebugger\b|\*\*Predict\*\*",
    "cost": r"\bWork so far\b",
    "hand-in": r"\bHand in\b",
    "pairs": None,
    "steps": r"\b(?:Every step|Key steps)\b|[←→]|\*\*(?:End|Home)\*\*",
    "tables": r"(?i:\btables?\b|\btree\b)",
    "tools": r"\*\*(?:Draw|Pan|Snap|Undo|Redo|Delete|Clear|Fit|Question)\*\*",
    "why": r"\*\*Why\?\*\*",
    "why-not": r"\*\*Why not this pair\?\*\*",
    "work": r"\bWork so far\b",
}
"""For each part, a pattern for the words that mention it. "pairs" replaces the step's picture."""


def parts_of_stop(text: str, link: Mapping[str, str]) -> tuple[str, ...]:
    """Return the parts that a stop shows, or raise ValueError if its link names an unknown one."""
    parts = set(filter(None, link.get("show", "").split(",")))
    if unknown := sorted(parts - PARTS.keys()):
        raise ValueError(f"A stop cannot show {unknown[0]!r:.40}. Choose from {', '.join(PARTS)}.")
    text = " ".join(text.split())
    parts |= {part for part, words in PARTS.items() if words and re.search(words, text)}
    if link.keys() & {"question", "why"} or link.get("play") != "0":  # else the text describes it
        parts.add("caption")
    if "play" not in link and "proof" in link:  # the reader may step to other proofs
        parts.add("why")
    return tuple(sorted(parts))
