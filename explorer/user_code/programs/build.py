"""Building a source file into a program, with the compiler that is on the PATH."""

import codecs
import os
import re
import shlex
import shutil
import sys
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from explorer.errors import BuildError
from explorer.processes.program import ProgramResult, run_as_on_a_judge, run_program
from explorer.user_code.programs import run_script
from explorer.user_code.programs.crash_reports import reporting_environment
from explorer.user_code.programs.scratch import scratch_folder

_BUILD_SECONDS = 120
# Contest programs read from a file instead of standard input unless ONLINE_JUDGE is defined.
_C_FLAGS = "-g", "-O0", "-DONLINE_JUDGE"
_SANITIZERS = (
    "-fsanitize=address,undefined",
    "-fno-sanitize-recover=all",
    "-D_GLIBCXX_SANITIZE_VECTOR",  # a vector's spare capacity is out of bounds too
    # Otherwise GCC's sanitizer crashes at random on kernels that spread addresses widely.
    *(["-no-pie"] if sys.platform == "linux" else []),
)
# In newer C, a plain `inline` function links only if it is optimised, as it is on a judge.
_OTHER_STANDARDS = {"C": ["-std=gnu99 -fgnu89-inline"], "C++": ["-std=gnu++20", "-std=gnu++11"]}
"""The standards to try if a file does not compile with the compiler's default."""
_COMPILERS = {"C": ("CC", "gcc", "clang", "cc"), "C++": ("CXX", "g++", "clang++", "c++")}
"""For each language, the variable that may name a compiler, and then the compilers to look for."""
_INCLUDED_FILE = re.compile(r'^# 1 "([^<].*)" 1$', re.MULTILINE)  # a system header also has a 3
_OPTIMISING = re.compile(rb"#[ \t]*pragma[ \t]+(GCC|G\+\+)[ \t]+(optimize|target)[^\r\n]*")
_REOPENING = re.compile(rb"(?:std::)?\bfreopen ?\([^;\n]*?, *(stdin|stdout|stderr) *\)")
_JAVA_FLAGS = "-Xss256m", "-XX:+UseSerialGC", "-XX:-UsePerfData", "-Duser.language=en"
_PUBLIC_CLASS = re.compile(rb"^[ \t]*public(?=\s+(?:final\s+)?class\b)", re.MULTILINE)


@dataclass(frozen=True)
class Program:
    """A source file that has been built, and can be run as a `--command` can."""

    file: Path
    language: str
    folder: Path
    """The scratch folder in which the program was built, and in which it runs."""
    words: tuple[str, ...]
    """The command that runs it."""
    headers: tuple[Path, ...] = ()
    """The user's own files that a C or C++ file includes."""
    note: str = ""
    """A sentence on anything that the user should know about the build."""

    @property
    def text(self) -> str:
        return self.file.name

    @property
    def preprocessed(self) -> Path:
        """The C or C++ source with its macros expanded."""
        return self.folder / "preprocessed"

    def run(self, text: str, seconds: float, *, keep_open: bool = False) -> ProgramResult:
        """Run the program with `text` as its standard input, for at most `seconds`."""
        environment = reporting_environment() | {
            run_script.SEED_VARIABLE: str(seed_for(text.encode())),
            "MPLBACKEND": "agg",  # a plot must not open a window
        }
        return run_as_on_a_judge(
            self.words,
            text,
            seconds,
            folder=self.folder,
            environment=environment,
            keep_open=keep_open,
        )


def seed_for(data: bytes) -> int:
    """Return the random seed that a user's Python code gets for this input."""
    return zlib.crc32(data)


def build(file: Path) -> Program:
    """Build a source file. Raise BuildError if it does not compile, or ValueError if we cannot."""
    if file.suffix not in _LANGUAGES:
        raise ValueError(
            f"{file.name} is not C, C++, Java, Rust, JavaScript or Python, to judge by its name. "
            "For any other program, use --command."
        )
    language, builder = _LANGUAGES[file.suffix]
    return builder(file.resolve(strict=True), language, scratch_folder())


def is_source_file(name: str) -> bool:
    """Return whether the name ends as that of a file which `build` can build."""
    return Path(name).suffix in _LANGUAGES


def _build_c(file: Path, language: str, folder: Path) -> Program:
    variable, *names = _COMPILERS[language]
    compiler = shlex.split(os.environ.get(variable, "")) or [_find_tool(file, *names)]
    sanitizers = _SANITIZERS if _has_sanitizers(tuple(compiler), file.suffix) else ()
    executable, errors = str(folder / "program"), []
    source = _as_for_a_judge(file, folder)
    for standard in [], *map(str.split, _OTHER_STANDARDS[language]):
        words = [*compiler, *standard, *_C_FLAGS, *source]
        try:
            _compile(file, [*words, *sanitizers, "-o", executable, "-lm"])
            break
        except BuildError as error:
            errors.append(error)
    else:
        # The standard that the file was written for is likely to have the fewest complaints.
        raise min(errors, key=lambda error: error.output.count("error"))
    _compile(file, [*words, "-E", "-o", str(preprocessed := folder / "preprocessed")])
    included = _INCLUDED_FILE.findall(preprocessed.read_text("utf-8", "replace"))
    headers = tuple(dict.fromkeys((file.parent / name).resolve() for name in included))
    note = f"{Path(compiler[0]).name} has no sanitizers here, so an overflow may go unnoticed."
    return Program(file, language, folder, (executable,), headers, "" if sanitizers else note)


def _as_for_a_judge(file: Path, folder: Path) -> list[str]:
    """Return the compiler's arguments that name the source: the file, or a copy with two changes.

    A `freopen` would take the program's input from elsewhere, and a pragma that optimises would
    leave gdb no lines or variables to show. The copy has neither, and the same name and lines.
    """
    original = file.read_bytes()
    source = _REOPENING.sub(rb"(\1)", _OPTIMISING.sub(b"", original))
    if source == original:
        return [_as_argument(file)]
    name = file.name.replace("\\", "\\\\").replace('"', '\\"')
    source = b'#line 1 "%b"\n%b' % (os.fsencode(name), source.removeprefix(codecs.BOM_UTF8))
    (copy := folder / f"copy{file.suffix}").write_bytes(source)
    return ["-iquote", ".", str(copy)]


@cache
def _has_sanitizers(compiler: tuple[str, ...], suffix: str) -> bool:
    """Return whether an empty program can be built with the sanitizers, and then runs."""
    folder = scratch_folder()
    (source := folder / f"empty{suffix}").write_text("int main(void) { return 0; }\n")
    words = [*compiler, *_SANITIZERS, str(source), "-o", str(folder / "empty")]
    if run_program(words, "", _BUILD_SECONDS).status:
        return False
    return not run_program(words[-1:], "", 10, environment=reporting_environment()).status


def _build_java(file: Path, language: str, folder: Path) -> Program:
    javac, java = _find_tool(file, "javac"), _find_tool(file, "java")
    # Judges ask for `public class Main` whatever the file is called, which javac refuses.
    source = file.read_bytes()
    if not re.search(rb"class\s+%b\b" % re.escape(file.stem.encode()), source):
        source = _PUBLIC_CLASS.sub(lambda found: b" " * len(found[0]), source, count=1)
    (copy := folder / file.name).write_bytes(source)
    flags = "-g", "-encoding", "UTF-8", "-sourcepath", str(file.parent), "-d", "classes"
    _compile(copy, [javac, *flags, _as_argument(copy)])
    classes = folder / "classes"
    mains = [each for each in sorted(classes.rglob("*.class")) if _has_main(each.read_bytes())]
    if not mains:
        raise ValueError(f"{file.name} has no class with a main method.")
    main = min(mains, key=lambda each: (file.name.encode() not in each.read_bytes(), each.stem))
    name = ".".join(main.relative_to(classes).with_suffix("").parts)
    return Program(file, language, folder, (java, *_JAVA_FLAGS, "-cp", str(classes), name))


def _has_main(compiled: bytes) -> bool:
    return b"\x00\x04main" in compiled and b"([Ljava/lang/String;)V" in compiled


def _build_rust(file: Path, language: str, folder: Path) -> Program:
    executable = str(folder / "program")
    flags = "-g", "--edition=2021", "--crate-name=program", "-Awarnings", "-o", executable
    _compile(file, [_find_tool(file, "rustc"), *flags, _as_argument(file)])
    return Program(file, language, folder, (executable,))


def _build_javascript(file: Path, language: str, folder: Path) -> Program:
    node = _find_tool(file, "node")
    _compile(file, [node, "--check", _as_argument(file)])
    return Program(file, language, folder, (node, str(file)))


def _build_python(file: Path, language: str, folder: Path) -> Program:
    # -P keeps the runner's own folder from hiding the user's modules.
    return Program(file, language, folder, (sys.executable, "-P", run_script.__file__, str(file)))


def _find_tool(file: Path, *names: str) -> str:
    """Return the path of the first of these programs that is on the PATH, or raise ValueError."""
    if found := next(filter(None, map(shutil.which, names)), None):
        return found
    raise ValueError(f"{file.name} needs {' or '.join(names[:2])}, which is not on your PATH.")


def _compile(file: Path, words: list[str]) -> None:
    """Run a compiler in the file's folder, so that its messages name the file briefly."""
    result = run_program(words, "", _BUILD_SECONDS, folder=file.parent)
    if result.status or result.why_killed:
        raise BuildError(file, result.stdout + result.stderr + result.why_killed)


def _as_argument(file: Path) -> str:
    return f"./{file.name}" if file.name.startswith(("-", "@")) else file.name


_LANGUAGES: dict[str, tuple[str, Callable[[Path, str, Path], Program]]] = {
    ".c": ("C", _build_c),
    **dict.fromkeys([".cpp", ".cc", ".cxx", ".c++", ".C", ".CPP"], ("C++", _build_c)),
    ".java": ("Java", _build_java),
    ".rs": ("Rust", _build_rust),
    **dict.fromkeys([".js", ".mjs", ".cjs"], ("JavaScript", _build_javascript)),
    ".py": ("Python", _build_python),
}
