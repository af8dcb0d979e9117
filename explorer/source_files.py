"""Reading a user's source file, which may be a notebook, and finding the modules around it."""

import ast
import json
import re
from pathlib import Path

_MAGIC = re.compile(r"^([ \t]*)(?=[%!][%A-Za-z]|[\w.]+\?\s*$)", re.MULTILINE)


def read_source(file: Path) -> bytes:
    """Return a file's code. A notebook gives its code cells in order, each under a comment."""
    data = file.read_bytes()
    if file.suffix != ".ipynb":
        return data
    try:
        cells = [cell for cell in json.loads(data)["cells"] if cell["cell_type"] == "code"]
        texts = [_as_python("".join(cell["source"])) for cell in cells]
    except (ValueError, KeyError, TypeError):
        raise ValueError(f"{file.name} is not a Jupyter notebook of version 4.") from None
    numbered = (f"# Cell {number}\n{text.rstrip()}\n" for number, text in enumerate(texts, 1))
    return "\n".join(numbered).encode(errors="replace")


def source_text(file: Path) -> str:
    """Return a file's code as text, or "" if the file cannot be read."""
    try:
        return re.sub(r"\r\n?", "\n", read_source(file).decode(errors="replace"))
    except (OSError, ValueError):
        return ""


def source_line(file: Path, number: int) -> str:
    """Return one line of a file's code, counted from 1, or "" if there is no such line."""
    return "".join(source_text(file).split("\n")[number - 1 : number])


def _as_python(cell: str) -> str:
    """Return a cell without its magics, or all as comments if it is still not Python."""
    for text in cell, _MAGIC.sub(r"\1pass  # ", cell):
        try:
            ast.parse(text)
        except (SyntaxError, ValueError):
            continue
        return text
    # A mistake in a cell that defines something must be reported, and not hidden.
    defines = re.search(r"^(def|class) ", cell, re.MULTILINE) and not cell.startswith("%%")
    return text if defines else re.sub(r"(?m)^", "# ", cell)


def own_folder(file: Path) -> Path:
    """Return the folder of the user's modules: the file's, or the one that its imports reach."""
    return file.parents[min(max(1, import_depth(file)), len(file.parents)) - 1]


def import_depth(file: Path) -> int:
    """Return the most dots that a relative import in the file has, or 0 if it has none."""
    return max(map(len, re.findall(r"(?m)^\s*from (\.+)", source_text(file))), default=0)
