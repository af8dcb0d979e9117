"""Finding what went wrong, and on which line, in the standard error of a program that crashed.

This reads the reports of the address and undefined-behaviour sanitizers, Java's and JavaScript's
exceptions, Rust's panics and Python's tracebacks.
"""

import os
import re
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from explorer.processes.memory_limit import MAX_USER_CODE_MEMORY
from explorer.scenes.scene import printable

_MAX_FRAMES = 8
_SANITIZER_OPTIONS = {
    "ASAN_OPTIONS": "detect_leaks=0:handle_abort=1:print_legend=0:detect_stack_use_after_return=0"
    f":alloc_dealloc_mismatch=0:mmap_limit_mb={MAX_USER_CODE_MEMORY // 2**20}",
    "UBSAN_OPTIONS": "print_stacktrace=1",
    "LSAN_OPTIONS": "detect_leaks=0",
}
_ADDRESS_ERRORS = {
    "SEGV": "segmentation fault",
    "FPE": "arithmetic error",
    "ABRT": "abort",
    "container-overflow": "access past the end of a vector",
    "requested": "allocation that is too large",
    "allocator": "allocation that is too large",
    "attempting": "invalid free",
}
"""Our words for an error that the address sanitizer names by this word."""
_NOT_THE_USERS = re.compile(
    r"^/usr/(include|lib)|/include/c\+\+/|/libsanitizer/|/sysdeps/|^/rustc/"
    r"|compiler-rt|^node:|^<|-packages/|/lib/python3|run_script\.py$|/node_modules/"
)

_C_FRAME = r"^ +#\d+ 0x\w+ in (?P<function>.+?) (?P<file>/.+?|\S+):(?P<line>\d+)(:\d+)?$"
_JAVA_FRAME = r"^\tat (?!java\.|jdk\.|sun\.)(?P<function>\S+)\((?P<file>.+):(?P<line>\d+)\)$"
_RUST_FRAME = r"^ +\d+: (?P<function>.+)\n +at (?P<file>.+?):(?P<line>\d+):\d+$"
_NODE_FRAME = r"^ +at ((?P<function>.+?) \()?(file://)?(?P<file>.+?):(?P<line>\d+):\d+\)?$"
_PYTHON_FRAME = r'^  File "(?P<file>.+)", line (?P<line>\d+), in (?P<function>.+)$'
_PLACE = r"(?P<file>.+?):(?P<line>\d+):\d+"
_REPORTS = [
    (rf"^(?=.*runtime error){_PLACE}: runtime error: (?P<message>(?P<kind>[^:\n]+).*)", _C_FRAME),
    (r"^terminate called after .* '(?P<kind>.+)'(\n +what\(\): +(?P<message>.*))?", _C_FRAME),
    (
        r"^(?=.*Assertion).*?: (?P<file>.+?):(?P<line>\d+): .*"
        r"(?P<message>(?P<kind>Assertion) .* failed)",
        _C_FRAME,
    ),
    (r"^(=+\n)?==\d+==ERROR: AddressSanitizer: (?P<kind>[\w-]+).*\n(?P<message>.*)", _C_FRAME),
    (r'^Exception in thread ".*?" ([\w$]+\.)*(?P<message>(?P<kind>[\w$]+).*)', _JAVA_FRAME),
    (rf"^thread '.*'.* (?P<kind>panic)ked at {_PLACE}:\n(?P<message>.*)", _RUST_FRAME),
    (r"^Traceback .*\n( .*\n)+([\w.]+\.)?(?P<message>(?P<kind>\w+).*)", _PYTHON_FRAME),
    (r"^(?P<message>(?P<kind>\w*Error)\b.*)(?=\n +at )", _NODE_FRAME),
]
"""For each kind of report, a pattern for its start and a pattern for each line of its stack."""
_UNINFORMATIVE = re.compile(r"==\d+==| +#0|^$")
_ADDRESSES = re.compile(r" at 0x\w+ thread \w+")


@dataclass(frozen=True)
class Place:
    """A line of a user's source file, named as the report names it."""

    file: str
    line: int
    function: str = ""

    def __str__(self) -> str:
        return f"{Path(self.file).name}:{self.line}"


@dataclass(frozen=True)
class CrashReport:
    """What a program's runtime said when the program failed."""

    kind: str
    """A few words for the failure, such as "signed integer overflow"."""
    message: str
    stack: tuple[Place, ...]
    """The user's own lines that were running, with the innermost first."""
    start: int
    """Where the report starts in the standard error. What comes before is the program's own."""
    from_sanitizer: bool

    @property
    def headline(self) -> str:
        return printable(f"{self.kind} at {self.stack[0]}" if self.stack else self.kind, 200)

    @property
    def details(self) -> list[str]:
        """The runtime's message, and then a line for each of the user's calls."""
        calls = [
            f"{place}, in {place.function}" if place.function else str(place)
            for place, _ in groupby(self.stack)
        ]
        return [printable(line, 200) for line in (self.message, *calls[:_MAX_FRAMES]) if line]


def reporting_environment() -> dict[str, str]:
    """Return the variables that make a runtime name the line of a crash, and ignore leaks."""
    options = {name: f"{os.getenv(name, '')}:{ours}" for name, ours in _SANITIZER_OPTIONS.items()}
    return options | {"RUST_BACKTRACE": "1"}


def find_crash_report(stderr: str) -> CrashReport | None:
    """Return the first report of a crash in a program's standard error, or None if it has none."""
    # Very long lines are the program's own, and would make the patterns slow.
    text = re.sub(r"(?m)^.{2000,}$", lambda line: " " * len(line[0]), stderr.replace("\r", " "))
    for pattern, frame_pattern in _REPORTS:
        # Python prints the cause of an exception before the exception itself.
        start = max(0, text.rfind("Traceback (")) if frame_pattern is _PYTHON_FRAME else 0
        if found := re.compile(pattern, re.MULTILINE).search(text, start):
            return _read_report(found, frame_pattern)
    if (start := text.find("mmap_limit_mb")) >= 0:
        start = text.rfind("\n", 0, start) + 1
        limit = f"It asked for more than {MAX_USER_CODE_MEMORY / 10**9:g} GB."
        return CrashReport("out of memory", limit, (), start, from_sanitizer=True)
    return None


def _read_report(found: re.Match[str], frame_pattern: str) -> CrashReport:
    parts = {name: text or "" for name, text in found.groupdict().items()}
    # The address sanitizer goes on to a second stack, which says where the memory came from.
    first_stack = re.split(r"\n\n(?=0x|Address|SUMMARY)", found.string[found.start() :])[0]
    places = [
        Place(frame["file"], int(frame["line"]), (frame["function"] or "").partition("(")[0])
        for frame in re.finditer(frame_pattern, first_stack[:100_000], re.MULTILINE)
    ]
    if frame_pattern is _PYTHON_FRAME:
        places.reverse()
    if frame_pattern is _C_FRAME:  # the C library names its sources by relative paths
        places = [
            place
            for place in places
            if Path(place.file).is_absolute() or Path(place.file).is_file()
        ]
    stack = [place for place in places if not _NOT_THE_USERS.search(place.file)]
    if not stack and "file" in parts and not _NOT_THE_USERS.search(parts["file"]):
        stack = [Place(parts["file"], int(parts["line"]))]

    kind, message = parts["kind"], parts["message"]
    from_address_sanitizer = "AddressSanitizer" in found[0]
    if from_address_sanitizer:
        kind = _ADDRESS_ERRORS.get(kind, kind.replace("-", " "))
        message = "" if _UNINFORMATIVE.match(message) else _ADDRESSES.sub("", message).capitalize()
    kind = {"Assertion": "failed assertion"}.get(kind, kind)
    from_sanitizer = from_address_sanitizer or "runtime error: " in found[0]
    return CrashReport(kind, message, tuple(stack), found.start(), from_sanitizer)
