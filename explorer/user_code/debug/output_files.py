"""Reading what a traced program has printed, a piece at a time, from the files of `launch`."""

from collections.abc import Sequence
from pathlib import Path

from explorer.processes.launch import MAX_BYTES, STREAMS
from explorer.processes.output_capture import OutputCapture
from explorer.processes.program import TOO_MUCH_OUTPUT, ProgramResult


class OutputFiles:
    """The standard output and standard error of a program that runs in `folder`."""

    def __init__(self, folder: Path, stdin: str) -> None:
        (folder / STREAMS[0]).write_text(stdin)
        self._files = [folder / name for name in STREAMS[1:]]
        for file in self._files:
            file.touch()
        self._taken, self._shown = [0, 0], OutputCapture()

    def take(self, sizes: Sequence[int] | None = None) -> str:
        """Return what is new since the last call: up to these sizes of the two files, or all."""
        for stream, file in enumerate(self._files):
            size = sizes[stream] if sizes else file.stat().st_size
            if size > self._taken[stream] and self._shown.room >= 0:
                with file.open("rb") as opened:
                    opened.seek(self._taken[stream])
                    self._shown.write(opened.read(size - self._taken[stream]))
                self._taken[stream] = size
        return self._shown.take()

    def result(self, status: int, why_killed: str) -> ProgramResult:
        """Return all the output, together with how the program ended."""
        stdout, stderr = (file.read_bytes() for file in self._files)
        if max(len(stdout), len(stderr)) >= MAX_BYTES:
            why_killed = TOO_MUCH_OUTPUT
        texts = (data.decode(errors="replace") for data in (stdout, stderr))
        return ProgramResult(next(texts), next(texts), status, why_killed)
