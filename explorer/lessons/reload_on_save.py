"""Serving a lecturer's lesson file, and reading it again whenever it is saved."""

import sys
from functools import partial
from pathlib import Path

from explorer.lessons.catalog import LESSONS_FROM_FILES, unused_name
from explorer.lessons.dry_run import read_and_check
from explorer.lessons.lesson import Lesson
from explorer.processes.file_watcher import FileWatcher
from explorer.processes.jobs import Job
from explorer.scenes.scene import printable

_RELOAD_SECONDS = 180


class LessonFile(FileWatcher):
    """A lecturer's lesson file. The catalog keeps its latest version that has no mistake."""

    def __init__(self, file: Path) -> None:
        """Add the lesson to the catalog and to `LESSON_FILES`, or raise ValueError."""
        super().__init__(file, is_loaded=True)
        self._name = unused_name(file)
        LESSONS_FROM_FILES[self._name] = read_and_check(file, self._name)
        LESSON_FILES[self._name] = self

    def reload(self) -> Job:
        # A stop may run on a million points, which must not hold up the class.
        work = partial(_reread, self.file, self._name)
        return Job(work, done=self._on_reread, failed=self._on_reread, seconds=_RELOAD_SECONDS)

    def _on_reread(self, outcome: Lesson | str) -> None:
        error = ""
        if isinstance(outcome, str):
            error = f"{outcome} The last good version stays."
            print(f"farpoint: {printable(error, 2000)}", file=sys.stderr, flush=True)
        else:
            LESSONS_FROM_FILES[self._name] = outcome
        self.notify(error)


LESSON_FILES: dict[str, LessonFile] = {}
"""The files named on the command line, by their lessons' names in an address."""


def _reread(file: Path, name: str) -> Lesson | str:
    """Return the lesson, or a message that describes its first mistake."""
    try:
        return read_and_check(file, name)
    except ValueError as error:
        return str(error)
    except OSError as error:
        return f"{file.name}: {error.strerror}."
