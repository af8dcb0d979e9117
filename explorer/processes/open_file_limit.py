"""Raising the system's limit on open files, and recognising when it has been reached.

Each visitor's browser holds up to seven connections, and each job three files. macOS allows only
256 by default, which is too few for a class.
"""

import errno
import math
import sys
from contextlib import suppress

# macOS calls its hard limit infinite, and refuses all above a ceiling that depends on its version.
_WANTED = [65_536, 24_576, 10_240, 4096, 1024]


def raise_limit() -> None:
    """Raise this process's limit on open files as far as it can without special rights."""
    if sys.platform != "win32":
        import resource

        hard = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
        for wanted in _WANTED:
            soft = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
            with suppress(ValueError, OSError):
                if soft > limit():
                    resource.setrlimit(resource.RLIMIT_NOFILE, (soft, hard))
                return


def limit() -> float:
    """Return the number of files that this process may have open."""
    if sys.platform == "win32":
        return math.inf
    import resource

    soft = resource.getrlimit(resource.RLIMIT_NOFILE)[0]
    return math.inf if soft == resource.RLIM_INFINITY else soft


def ran_out(error: object) -> bool:
    """Return whether an error says that too many files are open."""
    return isinstance(error, OSError) and error.errno in (errno.EMFILE, errno.ENFILE)


def shortage() -> str:
    """Return the message for a visitor who finds the server at its limit."""
    return (
        f"The server is full: it has reached its limit of {limit():,} open files. Try again in a "
        "minute. Whoever runs it can raise the hard limit (ulimit -Hn), or use --num-procs."
    )
