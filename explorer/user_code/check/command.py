"""The program that `--command` names: checking the command line, and running it on one input."""

import os
import re
import shlex
import signal
from dataclasses import dataclass

from explorer.processes.program import run_program
from explorer.scenes.scene import printable
from explorer.user_code.check.verdicts import Verdict

_QUOTED = re.compile(r"\"[^\"]*\"" if os.name == "nt" else r"\\.|\"(?:\\.|[^\"\\])*\"|'[^']*'")
_FOR_A_SHELL = re.compile(r"[|&;<>`\n]|\$\(|^\s*\w+=")
_NOT_STARTED = 126, 127, 9009
_CANNOT_READ = re.compile(
    r"ValueError|EOFError|JSON|InputMismatch|NoSuchElement|NumberFormat|ParseIntError|usage:"
    r"|No such file|SyntaxError|ModuleNotFound|Cannot find module|find or load main",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Finished:
    stdout: str
    stderr: str
    trouble: Verdict | None
    """Why there is no answer to judge."""


@dataclass(frozen=True)
class Command:
    """A shell runs it only if it has a pipe, a redirection or the like."""

    text: str

    def __post_init__(self) -> None:
        bare = _QUOTED.sub("_", self.text)
        if not bare.strip() or '"' in bare or (os.name != "nt" and "'" in bare):
            raise ValueError(f"--command is empty, or has a quote that is not closed: {self.text}")
        if "<" in bare:
            raise ValueError("--command cannot have <, since each input comes on standard input.")
        last = re.split(r"[;|]|&&", bare)[-1]
        if re.search(r"(?<![2>])>", last):
            raise ValueError(
                "--command cannot end with >, since the answer is its standard output."
            )

    def run(self, text: str, seconds: float) -> Finished:
        shell = bool(_FOR_A_SHELL.search(_QUOTED.sub("_", self.text)))
        # Windows splits a command line itself, and its backslashes are no escapes.
        words = self.text if shell or os.name == "nt" else shlex.split(self.text)
        result = run_program(words, text, seconds, shell=shell)
        if result.why_killed:
            return Finished(result.stdout, result.stderr, Verdict("hang", result.why_killed))
        return Finished(result.stdout, result.stderr, _bad_end(result.status, result.stderr))


def last_lines(stderr: str) -> str:
    return "\n".join(printable(line, 200) for line in stderr.rstrip().splitlines()[-12:])


def _bad_end(status: int, stderr: str) -> Verdict | None:
    if not status:
        return None
    how = f"It ended with status {status}."
    if status < 0:
        how = f"It was ended by a signal: {signal.strsignal(-status)}."
    details = last_lines(stderr)
    misfit = status in _NOT_STARTED or bool(_CANNOT_READ.search(details))
    return Verdict("error", how, details=details, misfit=misfit)
