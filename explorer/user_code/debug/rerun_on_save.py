"""Running a user's code again whenever they save or recompile it."""

import re
from collections.abc import Callable
from pathlib import Path

from algorithms.stepping.registry import Method
from explorer.errors import explain
from explorer.user_code.check.run_command import Command
from explorer.user_code.find_function import Target
from explorer.user_code.plugins import Plugin

_MAX_WATCHED_MODULES = 200


class WatchedCode(Plugin):
    """A watcher on the code being debugged, which registers a new method when its files change."""

    def __init__(self, code: Target | Command, method: Method, renew: Callable[[], Method]) -> None:
        """`renew` is a callback that rebuilds the method, as an edit may change the signature."""
        self._code, self._renew = code, renew
        self._folder = Path.cwd()
        super().__init__(method.file or Path(), is_loaded=True)
        self.register([method])

    def watched_files(self) -> list[Path]:
        """Return the Python file and the modules beside it, or the files that the command reads."""
        if isinstance(self._code, Target):
            return [self.file, *sorted(self.file.parent.glob("*.py"))[:_MAX_WATCHED_MODULES]]
        reading = re.sub(r"(>+|\btee( -a)?|\s-o)\s*\S+", " ", self._code.text)
        words = ["".join(word) for word in re.findall(r"\"(.*?)\"|'(.*?)'|([^\s|;&]+)", reading)]
        written = re.findall(r"\s-o\s*(\S+)", self._code.text)
        return [self._folder / word for word in words if Path(word) not in map(Path, written)]

    def reload(self) -> None:
        try:
            self.register([self._renew()])
        except (ValueError, OSError) as error:
            self.notify(explain(error))
