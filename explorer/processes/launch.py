"""Running a program with its standard streams in files, while a tracer watches it.

A tracer can then tell how much the program has printed at any moment, from the sizes of the files.
`python launch.py FOLDER SECONDS PROGRAM` is how gdb starts a program, so this file imports nothing
of ours.
"""

import os
import signal
import sys
from pathlib import Path

STREAMS = "stdin", "stdout", "stderr"
"""The names of the three files."""
MAX_BYTES = 8 * 2**20


def redirect_to_files(folder: Path) -> None:
    """Make this process work in the folder and use its three files, each of a limited size."""
    import resource  # Windows has none, and cannot trace a program

    os.chdir(folder)
    for number, name in enumerate(STREAMS):
        file = os.open(name, os.O_WRONLY | os.O_CREAT if number else os.O_RDONLY, 0o600)
        os.dup2(file, number)
        os.close(file)
    resource.setrlimit(resource.RLIMIT_FSIZE, (MAX_BYTES, MAX_BYTES))


def _launch(folder: str, seconds: str, *program: str) -> None:
    redirect_to_files(Path(folder))
    # gdb has given us a group of our own. Back in its group, all that we start is killed with it.
    os.setpgid(0, os.getpgid(os.getppid()))
    for number in signal.SIGXFSZ, signal.SIGPIPE:  # Python ignores these, and so would the program
        signal.signal(number, signal.SIG_DFL)
    signal.setitimer(signal.ITIMER_REAL, float(seconds))  # this survives the next line
    os.execv(program[0], program)


if __name__ == "__main__":
    _launch(*sys.argv[1:])
