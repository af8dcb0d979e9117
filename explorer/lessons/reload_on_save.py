"""A lecturer's lesson, kept in step with its file."""

import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from explorer.lessons.lesson import Lesson
from explorer.lessons.parser import read_lesson
from explorer.lessons.rehearsal import rehearse
from explorer.processes.jobs import Job, Progress
from explorer.scenes.scene import printable

_LOOK_EVERY = 0.3
_SECONDS = 180


class LessonFile:
    """It tells its listeners from another thread."""

    def __init__(self, path: Path, name: str) -> None:
        self._path, self._saved = path, _stamp(path)
        self._watching = False
        self.lesson = _rehearsed(path, name)
        """The last version without a mistake."""
        self.trouble = ""
        self.listeners: set[Callable[[], None]] = set()

    def watch(self) -> None:
        """Call it in the process that serves: threads do not survive `--num-procs`."""
        if not self._watching:
            self._watching = True
            threading.Thread(target=self._follow_the_file, daemon=True).start()

    def _follow_the_file(self) -> None:
        job = None
        while True:
            with suppress(OSError):  # some editors save by removing the file first
                if (saved := _stamp(self._path)) != self._saved:
                    if job:
                        job.drop()
                    # A stop may run on a million points, which must not hold up the class.
                    work = partial(_reread, self._path, self.lesson.name)
                    job = Job(work, done=self._take, failed=self._take, seconds=_SECONDS)
                    self._saved = saved
            time.sleep(_LOOK_EVERY)

    def _take(self, news: Lesson | str) -> None:
        if isinstance(news, str):
            self.trouble = f"{news} The last good version stays."
            print(f"farpoint: {printable(self.trouble, 2000)}", file=sys.stderr, flush=True)
        else:
            self.lesson, self.trouble = news, ""
        for listener in list(self.listeners):
            listener()


def _stamp(path: Path) -> tuple[int, int]:
    status = path.stat()
    return status.st_mtime_ns, status.st_size


def _rehearsed(path: Path, name: str) -> Lesson:
    lesson = read_lesson(path, name)
    for number in range(len(lesson.stops)):
        rehearse(lesson, number)
    return lesson


def _reread(path: Path, name: str, _: Progress) -> Lesson | str:
    try:
        return _rehearsed(path, name)
    except ValueError as error:
        return str(error)
    except OSError as error:
        return f"{path.name}: {error.strerror}."
