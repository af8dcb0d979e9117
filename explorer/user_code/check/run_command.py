"""The program that `--command` names: validating its command line, and running it."""

import os
import re
import shlex
import signal
from dataclasses import dataclass

from explorer.processes.program import ProgramResult, run_program
from explorer.scenes.scene import printable
from explorer.user_code.check.judge import Verdict
from explorer.user_code.programs.crash_reports import find_crash_report, reporting_environment

_QUOTED = re.compile(r"\"[^\"]*\"" if os.name == "nt" else r"\\.|\"(?:\\.|[^\"\\])*\"|'[^']*'")
_SHELL_SYNTAX = re.compile(r"[|&;<>`\n]|\$\(|^\s*\w+=")
_NOT_STARTED = 126, 127, 9009
"""The exit statuses with which a shell reports that it could not start a program."""
_FORMAT_MESSAGES = re.compile(
    r"ValueError|EOFError|JSON|InputMismatch|NoSuchElement|NumberFormat|Parse(Int|Float)Error|usage:"
    r"|No such file|SyntaxError|ModuleNotFound|Cannot find module|find or load main",
    re.IGNORECASE,
)
"""Error messages that suggest that the program could not start, or could not parse its input."""


@dataclass(frozen=True)
class Command:
    """The command line of a user's program. The constructor raises ValueError if it is unusable.

    A shell is used only if the command has a pipe, a redirection or other shell syntax.
    """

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

    def run(self, text: str, seconds: float, *, keep_open: bool = False) -> ProgramResult:
        """Run the program with `text` as its standard input, for at most `seconds`."""
        shell = bool(_SHELL_SYNTAX.search(_QUOTED.sub("_", self.text)))
        # Windows splits a command line itself, and does not treat backslashes as escapes.
        words = self.text if shell or os.name == "nt" else shlex.split(self.text)
        environment = reporting_environment()
        return run_program(
            words, text, seconds, shell=shell, environment=environment, keep_open=keep_open
        )


def last_lines(stderr: str) -> str:
    """Return the last twelve lines of a program's standard error, made safe to print."""
    return "\n".join(printable(line, 200) for line in stderr.rstrip().splitlines()[-12:])


def failure_of(result: ProgramResult) -> Verdict | None:
    """Return a verdict if the program was stopped or ended with an error, and otherwise None.

    A sanitizer's report counts even if the program went on to give an answer.
    """
    crash = find_crash_report(result.stderr)
    # Java ends with status 0 after an exception in any thread but the first.
    if crash and (crash.from_sanitizer or result.status or not result.stdout.strip()):
        details = "\n".join(crash.details)
        wrong_format = not crash.from_sanitizer and bool(_FORMAT_MESSAGES.search(details))
        return Verdict(
            "error", crash.headline, details=details, wrong_format=wrong_format, crash=crash
        )
    if result.why_killed:
        return Verdict("hang", result.why_killed)
    if not result.status:
        return None
    how = f"It ended with status {result.status}."
    if result.status < 0:
        how = f"It was ended by a signal: {signal.strsignal(-result.status)}."
    details = last_lines(result.stderr)
    wrong_format = result.status in _NOT_STARTED or bool(_FORMAT_MESSAGES.search(details))
    return Verdict("error", how, details=details, wrong_format=wrong_format)
