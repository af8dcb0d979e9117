"""Naming a source file: building it, running it, and reading what its runtime says."""

import json
import shlex
import subprocess
from argparse import ArgumentParser
from pathlib import Path
from threading import Event

import pytest

from algorithms.problems import PROBLEMS
from explorer.commands.debug import _prepare_plugin, add_arguments
from explorer.user_code.check.run_command import failure_of
from explorer.user_code.programs.build import build
from tests.explorer.tracing import SEVEN, Traced
from tests.inputs import needs

C = """#include <stdio.h>
#include <stdlib.h>
int main(void) {
    int n; long long best = 0;
    if (scanf("%d", &n) != 1) return 1;
    long long *x = malloc(n * 8), *y = malloc(n * 8); /* never freed */
    for (int i = 0; i < n; i++) scanf("%lld %lld", x + i, y + i);
    for (int i = 0; i < n; i++) for (int j = 0; j < i; j++) {
        long long d = (x[i] - x[j]) * (x[i] - x[j]) + (y[i] - y[j]) * (y[i] - y[j]);
        if (d > best) best = d;
    }
    /*FAULT*/
    printf("%lld\\n", best);
}
"""
JAVA = """import java.util.*;
public class Main {
    public static void main(String[] args) {
        Scanner in = new Scanner(System.in);
        int n = in.nextInt(); long best = 0; long[] x = new long[n], y = new long[n];
        for (int i = 0; i < n; i++) { x[i] = in.nextLong(); y[i] = in.nextLong(); }
        for (int i = 0; i < n; i++) for (int j = 0; j < i; j++)
            best = Math.max(best, (x[i]-x[j]) * (x[i]-x[j]) + (y[i]-y[j]) * (y[i]-y[j]));
        /*FAULT*/
        System.out.println(best);
    }
}
"""
RUST = """fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let v: Vec<i64> = text.split_whitespace().skip(1).map(|w| w.parse().unwrap()).collect();
    let size = |p: &[i64], q: &[i64]| (p[0] - q[0]).pow(2) + (p[1] - q[1]).pow(2);
    let best = v.chunks(2).flat_map(|p| v.chunks(2).map(move |q| size(p, q))).max().unwrap();
    /*FAULT*/
    println!("{best}");
}
"""
NODE = """const [, ...v] = require("fs").readFileSync("/dev/stdin", "utf8").trim().split(/\\s+/);
let best = 0;
for (let i = 0; i < v.length; i += 2)
  for (let j = 0; j < i; j += 2) best = Math.max(best, Math.hypot(v[i] - v[j], v[i+1] - v[j+1]));
/*FAULT*/
console.log(Math.round(best * best));
"""
SCRIPT = """import os; n, *v = map(int, os.read(0, os.fstat(0).st_size).split())
points = list(zip(v[::2], v[1::2]))
best = 0
for x, y in points:
    for u, w in points:
        best = max(best, (x - u) ** 2 + (y - w) ** 2)
/*FAULT*/
print(best)
"""
LANGUAGES = [
    pytest.param("c", C, "x[n] = 0;", "heap buffer overflow at my sol.c:12", marks=needs("gcc")),
    pytest.param(
        "java",
        JAVA,
        "new ArrayList<>().get(n);",
        "IndexOutOfBoundsException at my sol.java:9",
        marks=needs("javac"),
    ),
    pytest.param("rs", RUST, "let _ = best.pow(99);", "panic at my sol.rs:6", marks=needs("rustc")),
    pytest.param("js", NODE, "v.at(99).x;", "TypeError at my sol.js:5", marks=needs("node")),
    pytest.param("py", SCRIPT, "points[n]", "IndexError at my sol.py:7"),
]
TYPED = f"7\n{''.join(f'{x} {y}' + chr(10) for x, y in SEVEN)}"
EASY = "--cases 0 --max-points 3 --takes n,points --returns squared --integers"
EASY += " --max-coordinate 1000"


def write(name, source, fault=""):
    Path(name).write_text(source.replace("/*FAULT*/", fault))
    return Path(name)


@pytest.mark.parametrize(("end", "source", "fault", "headline"), LANGUAGES, ids=lambda v: v[:4])
def test_each_language_is_built_and_its_crash_has_a_line(
    farpoint, folder, end, source, fault, headline
):
    write(name := f"my sol.{end}", source)
    status, out, err = farpoint(f"check diameter {shlex.quote(name)} {EASY}")
    assert status == 0, out + err
    program = build(write(name, source, fault))
    assert failure_of(program.run(TYPED, 60)).fault == headline
    assert Traced(program, "n,points", "squared").suggested_line == int(headline.split(":")[1])
    assert [file.name for file in folder.iterdir()] == [name]


@pytest.mark.parametrize(("end", "source", "_", "headline"), LANGUAGES, ids=lambda v: v[:4])
def test_a_compilers_error_is_shown_as_it_is(farpoint, end, source, _, headline):
    write(name := f"my sol.{end}", source, "this is <b>wrong;")
    status, out, err = farpoint(f"check diameter {shlex.quote(name)}")
    line = headline.split(":")[1]
    assert (status, out) == (2, "")
    assert f"{name}, line {line}: Syntax" in err if end == "py" else f"{name}:{line}" in err
    assert end == "py" or "is <b>wrong;\n" in err


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("absent.cpp", "No such file"),
        ("a.go", "use --command"),
        ("a.ipynb", "not a Jupyter notebook"),
    ],
)
def test_what_cannot_be_built_is_refused(farpoint, name, words):
    Path("a.go").touch(), Path("a.ipynb").write_text("[]")
    status, _, err = farpoint(f"check diameter {name}")
    assert (status, words in err) == (2, True), err


def test_a_missing_compiler_is_named(farpoint, monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.delenv("CXX", raising=False)
    status, _, err = farpoint(f"check diameter {write('a.cpp', '')}")
    assert (status, err) == (
        2,
        "farpoint: a.cpp needs g++ or clang++, which is not on your PATH.\n",
    )


@needs("gcc")
def test_a_compiler_with_no_sanitizers_still_builds(folder, monkeypatch):
    Path("cc.sh").write_text('case "$*" in *sanitize*) exit 1;; esac; exec gcc "$@"')
    monkeypatch.setenv("CC", f"sh {shlex.quote(str(folder / 'cc.sh'))}")
    program = build(write("a.c", C))
    assert (program.run(TYPED, 60).stdout, "has no sanitizers" in program.note) == ("113\n", True)


@needs("g++")
@pytest.mark.parametrize(
    "source",
    [
        "template <class T> concept Any = true; int f(Any auto) { return 0; } int main() {}",
        "int main() throw(int) {}",
        "int main() { volatile char room[50'000'000]; room[0] = 0; return room[0]; }",
        '#ifndef ONLINE_JUDGE\n#include "debug.h"\n#endif\nint main() {}',
    ],
)
def test_what_a_judge_accepts_is_built_and_runs(folder, source):
    assert failure_of(build(write("a.cpp", source)).run("", 60)) is None


@needs("gcc")
def test_a_plain_inline_function_of_c_links(folder):
    source = "inline int none(void) { return 0; }\nint main(void) { return none(); }"
    assert failure_of(build(write("a.c", source)).run("", 60)) is None


@needs("g++")
@pytest.mark.parametrize(
    ("body", "headline"),
    [
        ("assert(v.empty());", "failed assertion"),
        ("return v.at(1);", "std::out_of_range"),
        ("v.reserve(9); return v[4];", "access past the end of a vector"),
        ("int a[3] = {}; return a[v[0]];", "index 3 out of bounds for type 'int [3]'"),
        (
            "v = std::vector<int>(); return v[0];",
            "reference binding to null pointer of type 'value_type'",
        ),
    ],
)
def test_a_crash_inside_the_library_is_put_on_the_users_line(folder, body, headline):
    head = "#include <cassert>\n#include <vector>\nstd::vector<int> v{3};\n"
    source = f"{head}int main() {{\n{body}\n}}"
    assert failure_of(build(write("a.cpp", source)).run("", 60)).fault == f"{headline} at a.cpp:5"


@needs("gcc")
@pytest.mark.parametrize(
    ("fault", "status", "first"),
    [
        ("volatile int big = 2147483647; big += n;", 1, "signed integer overflow at a.c:12"),
        ("x = y = 0;", 0, "The program reads"),
    ],
)
def test_under_a_command_a_report_fails_a_right_answer_and_a_leak_does_not(
    farpoint, fault, status, first
):
    subprocess.run(
        ["gcc", "-g", "-fsanitize=address,undefined", write("a.c", C, fault)], check=True
    )
    found, out, _ = farpoint(f"check diameter --command ./a.out {EASY}")
    assert (found, out.startswith(first)) == (status, True), out


@needs("gcc", "gdb")
def test_trace_and_export_take_a_source_file(farpoint):
    Path("seven.txt").write_text(TYPED)
    run = f"diameter seven.txt --plugin {write('a.c', C)}"
    status, out, err = farpoint(f"trace {run}")
    first, *_, last = map(json.loads, out.splitlines())
    assert (status, first["source"]) == (0, ["a.c", 3]), err
    assert last["text"] == "The code gives 113. That is right."
    assert farpoint(f"export {run} -o run.html")[0] == 0


def test_a_script_has_its_lines_and_its_points(folder):
    traced = Traced(build(write("a.py", SCRIPT)), "n,points", "squared")
    assert traced.texts[:2] == [
        "a.py starts.",
        "Line 1: n = 7; v = [0, 0, 9, 1, 4, 7, 2, 3, 7, 5, 5, 5, 1, 8].",
    ]
    assert (traced.drawn("x"), len(traced.clues("held"))) == (list(range(7)), 2)
    assert (traced.steps[-2].detail["printed"], traced.run["fault"]) == ("113\n", None)


@pytest.mark.parametrize(
    "chance",
    [
        "random.random()",
        "random.Random().random()",
        "np.random.rand()",
        "np.random.default_rng().random()",
    ],
)
def test_a_script_makes_the_same_random_choices_when_it_is_traced(folder, chance):
    program = build(write("a.py", f"import random, numpy as np\ninput()\nprint({chance})"))
    traced = Traced(program, "n,points", "distance")
    assert traced.steps[-1].result == float(program.run(TYPED, 60).stdout)
    assert traced.steps[-1].result != float(program.run(f"{TYPED}\n", 60).stdout)


def test_a_file_of_functions_needs_no_name(farpoint):
    source = "import math\ndef size(p, q): return math.dist(p, q)\n"
    write("a.py", source + "def widest(ps): return max(size(p, q) for p in ps for q in ps)")
    status, out, _ = farpoint("check diameter a.py --cases 0")
    assert (status, out.startswith("widest(ps) takes")) == (0, True)


def test_a_notebooks_magics_and_demonstrations_are_passed_over(farpoint):
    cells = [
        "%matplotlib inline\n!pip list\nimport math\ndata = load('gone.csv')",
        "%%bash\nls | wc -l",
        "def f(ps):\n    return max(math.dist(p, q) for p in ps for q in ps) + ps[5][0] * 0",
    ]
    book = {"cells": [{"cell_type": "code", "source": cell.splitlines(True)} for cell in cells]}
    Path("a b.ipynb").write_text(json.dumps(book))
    status, out, _ = farpoint("check diameter 'a b.ipynb:f' --cases 0")
    assert (status, "line 13, in f\n          return max(" in out) == (1, True), out
    assert farpoint("check diameter 'a b.ipynb:f' --cases 0 --min-points 6")[0] == 0


@needs("gcc")
def test_saving_the_file_builds_it_again(folder):
    add_arguments(parser := ArgumentParser())
    file = write("a.c", C)
    plugin = _prepare_plugin(parser.parse_args(["diameter", "a.c", *EASY.split()]))
    plugin.listeners.add((saved := Event()).set)
    plugin.watch()
    for fault, error in ("oops", "a.c does not compile. a.c:12"), ("best++;", ""):
        saved.clear()
        write(file, C, fault)
        assert saved.wait(60)
        assert plugin.error[: len(error) or None] == error
    program = PROBLEMS["diameter"].method("your-code").generator.source
    assert program.run(TYPED, 60).stdout == "114\n"
