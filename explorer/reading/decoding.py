"""Decoding a file's bytes to text, with the encoding detected and the line endings normalised."""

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
    """Return the file's text, with LF line endings, and whether the encoding had to be guessed.

    UTF-8, UTF-16 and UTF-32 are detected. Bytes that are not valid UTF-8 are read as Windows-1252,
    which is the guess. A wrong guess cannot change a number, because digits are the same in all
    code pages. Raise ValueError if the data is binary.
    """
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
