"""Packing the player's ES modules into one script, in which each still has its own scope.

An exported file has no server from which to fetch modules. So the script holds their sources, and
`assets/player/loader.js` gives each source a `blob:` URL that the browser can import.
"""

import json
import posixpath
import re
from collections.abc import Callable
from graphlib import CycleError, TopologicalSorter

from explorer.assets import read_asset

# The relative path at the end of an `import` statement, or of an `export … from` statement.
_IMPORTED_PATH = re.compile(
    r"""^((?:import|(?:import|export)\b[^;"'`=]*?\bfrom)\s*)["'](\.{1,2}/[^"']+)["']""",
    re.MULTILINE,
)


def pack_modules(entry: str, read: Callable[[str], str]) -> str:
    """Return a module that loads `entry` with all that it imports, and has its default export.

    `read` returns the source of the module with a given path. Raise ValueError if modules import
    each other in a circle, because a module's URL can be made only after those of its imports.
    """
    modules: dict[str, list[str]] = {}
    waiting = [entry]
    while waiting:
        if (name := waiting.pop()) not in modules:
            modules[name] = _split_at_imports(name, read(name))
            waiting += modules[name][1::2]
    imports = {name: parts[1::2] for name, parts in modules.items()}
    try:
        ordered = [(name, modules[name]) for name in TopologicalSorter(imports).static_order()]
    except CycleError as error:
        raise ValueError(f"Modules import each other: {' → '.join(error.args[1])}.") from None
    sources = json.dumps(ordered).replace("</", "<\\/")  # so that it can stand in a <script>
    loader = read_asset("player/loader.js")
    return f"{loader}\nexport default (await loadModules({sources})).default;\n"


def _split_at_imports(name: str, source: str) -> list[str]:
    """Return a list that alternates between pieces of the source and the paths that it imports."""
    parts, end = [], 0
    for match in _IMPORTED_PATH.finditer(source):
        path = posixpath.normpath(posixpath.join(posixpath.dirname(name), match[2]))
        parts += [source[end : match.end(1)], path]
        end = match.end()
    return [*parts, source[end:]]
