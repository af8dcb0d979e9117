"""The one way from a file's bytes to a sheet, for the page and for the command line."""

import codecs

from explorer.files.delimited import read_delimited
from explorer.files.sheet import Sheet

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def read_sheet(data: bytes, source: str) -> Sheet:
    return read_delimited(decode(data, source), source)


def decode(data: bytes, source: str) -> str:
    """The text, with \\n line ends. Digits are the same in every code page, so a guess is safe."""
    encoding = next((e for mark, e in _BYTE_ORDER_MARKS.items() if data.startswith(mark)), None)
    head = data[:2000]
    if encoding is None and head.count(0) > len(head) // 4:
        encoding = "utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8-sig", errors="replace" if encoding else "strict")
    except UnicodeDecodeError:
        text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
    text = text.rstrip("\0\x1a")
    if "\0" in text:
        raise ValueError(f"{source} is not text, nor any kind of file that farpoint reads.")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
