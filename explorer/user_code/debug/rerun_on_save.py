"""Running a user's code again whenever they save or recompile it."""

import re
from collections.abc import Callable
from pathlib import Path

from algorithms.stepping.registry import Method
from explorer.errors import BuildError, explain
from explorer.processes.output_capture import print_to_terminal
from explorer.user_code.check.run_command import Command
from explorer.user_code.find_function import Target
from explorer.user_code.plugins import Plugin
from explorer.user_code.programs.build import Program

_MAX_WATCHED_MODULES = 200
_USED_WITH = {end: (end,) for end in (".py", ".java", ".rs", ".js", ".mjs")} | {".ipynb": (".py",)}
"""For each kind of file but C and C++, the kinds of file beside it that it may use."""


class WatchedCode(Plugin):
    """A watcher on the code being debugged, which registers a new method when its files change."""

    def __init__(
        self, code: Target | Command | Program, method: Method, renew: Callable[[], Method]
    ) -> None:
        """`renew` is a callback that rebuilds the method, as an edit may change the signature."""
        self._code, self._renew = code, renew
        self._folder = Path.cwd()
        super().__init__(method.file or Path(), is_loaded=True)
        self.register([method])

    def watched_files(self) -> list[Path]:
        """Return the source file and those that it may use, or the files that a command reads."""
        if not isinstance(self._code, Command):
            suffixes = _USED_WITH.get(self.file.suffix, (".h", ".hpp"))
            beside = sorted(file for end in suffixes for file in self.file.parent.glob(f"*{end}"))
            return [self.file, *getattr(self._code, "headers", ()), *beside[:_MAX_WATCHED_MODULES]]
        reading = re.sub(r"(>+|\btee( -a)?|\s-o)\s*\S+", " ", self._code.text)
        words = ["".join(word) for word in re.findall(r"\"(.*?)\"|'(.*?)'|([^\s|;&]+)", reading)]
        written = re.findall(r"\s-o\s*(\S+)", self._code.text)
        return [self._folder / word for word in words if Path(word) not in map(Path, written)]

    def reload(self) -> None:
        try:
            self.register([self._renew()])
        except (ValueError, OSError) as error:
            if isinstance(error, BuildError):
                print_to_terminal(error.output)
            self.notify(explain(error))
