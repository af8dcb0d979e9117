"""The QR code of a link, for Share to draw."""

import segno

MAX_BYTES = 2953
"""What the largest code holds."""

_SHORT = 400  # trying all eight masks on a longer link would hold up the other visitors


def qr_rows(link: str) -> list[str] | None:
    """Each row of modules, with 1 for a dark one. None if no code can hold the link."""
    data = link.encode(errors="replace")
    if len(data) > MAX_BYTES:
        return None
    # A screen does not smudge, so the least redundancy will do, and it gives the largest modules.
    code = segno.make_qr(data, error="L", mask=None if len(data) <= _SHORT else 2)
    return ["".join(map(str, row)) for row in code.matrix]
