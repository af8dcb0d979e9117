"""Decoding a file's bytes to text, with the encoding detected and the line endings normalised."""

import codecs
import re
from contextlib import suppress

from explorer.reading.source import Source

_CP1252 = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.-]+)""")
_BINARY = re.compile(r"[\x01-\x08\x0e-\x19]|[\d.]\0++[\d.]")


def decode(data: bytes, source: Source) -> tuple[str, list[str]]:
    """Return the file's text with LF line endings, and any notes. Raise ValueError if it is binary.

    A wrongly guessed encoding cannot change a number, because digits are the same in all of them.
    """
    notes = []
    if (text := _decode_if_known(data)) is None:
        text = data.decode("utf-8-sig", "surrogateescape").translate(_CP1252)
        notes.append("It is not UTF-8, so letters were read as Western European.")
    text = text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
    if "\0" in (text := text.rstrip("\0\x1a")):  # some instruments write one before their footer
        if _BINARY.search(text):
            raise ValueError(f"{source} is not text, nor any kind of file that farpoint reads.")
        line = text.count("\n", 0, text.index("\0")) + 1
        notes.append(f"Ignored its NUL characters, the first of which is on line {line}.")
    return text.replace("\0", "") if notes else text, notes


def _decode_if_known(data: bytes) -> str | None:
    """Decode UTF-32, UTF-16, UTF-8 or the encoding that XML declares. Otherwise return None."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32", "replace")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if abs(even - odd) > len(data[:2000]) // 4:
        return data.decode("utf-16-be" if even > odd else "utf-16-le", "replace")
    # UTF-8 comes first, because pasted XML still declares the encoding of its original file.
    for encoding in b"utf-8-sig", *_XML_ENCODING.findall(data[:200]):
        with suppress(UnicodeError, LookupError):
            return data.decode(encoding.decode())
    return None
