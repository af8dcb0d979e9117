"""Bytes as text, in whatever encoding and with whatever line ends."""

import codecs

from explorer.reading.source import Source

_CP1252 = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def decode(data: bytes, source: Source) -> tuple[str, bool]:
    """The text, and whether its code page is a guess. Digits are the same in all of them."""
    guessed = False
    encoding = next((e for mark, e in _BYTE_ORDER_MARKS.items() if data.startswith(mark)), None)
    head = data[:2000]
    if encoding is None and head.count(0) > len(head) // 4:
        encoding = "utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8-sig", errors="replace" if encoding else "strict")
    except UnicodeDecodeError:
        text, guessed = (data.decode("utf-8-sig", "surrogateescape").translate(_CP1252), True)
    text = text.rstrip("\0\x1a")
    if "\0" in text:
        raise ValueError(f"{source} is not text, nor any kind of file that farpoint reads.")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text, guessed
