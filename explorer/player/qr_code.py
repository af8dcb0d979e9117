"""The QR code that the Share dialog draws for a link."""

import segno

MAX_BYTES = 2953
"""The capacity of the largest QR code."""

# Choosing the best of the eight masks is slow for a long link, and would block other visitors.
_MAX_BYTES_TO_OPTIMISE = 400


def qr_rows(link: str) -> list[str] | None:
    """Return the QR code for a link, or None if the link is too long for any QR code.

    Each row is a string with "1" for a dark square and "0" for a light square.
    """
    data = link.encode(errors="replace")
    if len(data) > MAX_BYTES:
        return None
    # The lowest error correction is enough on a screen, and it gives the largest squares.
    code = segno.make_qr(data, error="L", mask=None if len(data) <= _MAX_BYTES_TO_OPTIMISE else 2)
    return ["".join(map(str, row)) for row in code.matrix]
