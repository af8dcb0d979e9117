"""C and C++ under gdb: what is drawn, which steps there are, and how a bad run ends."""

import shutil
from pathlib import Path

import psutil
import pytest

from explorer.user_code.debug.recording import MAX_STEPS
from explorer.user_code.programs.build import build
from tests.explorer.contest_faults import CONTEST
from tests.explorer.tracing import SEVEN, Traced
from tests.inputs import needs

pytestmark = needs("g++", "gdb")

HULL = [0, 1, 4, 2, 6]
READER = """#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
struct P { float x, y; } p[100]; int n;
int down(int depth) { return down(depth + 1) + 1; }
int main(void) {
    scanf("%d", &n);
    for (int i = 0; i < n; i++) scanf("%f %f", &p[i].x, &p[i].y);
    /*BODY*/
    return 0;
}
"""


def trace_c(body, **settings):
    Path("a b.c").write_text(READER.replace("/*BODY*/", body))
    traced = Traced(program := build(Path("a b.c")), "n,points", "distance", **settings)
    left = [each for each in psutil.process_iter(["exe"]) if each.info["exe"] == program.words[0]]
    assert not [each for each in psutil.wait_procs(left, 10)[1] if each.status() != "zombie"]
    return traced


@pytest.mark.parametrize(
    ("name", "takes", "problem", "drawn"),
    [
        ("macros", "n,points", "diameter", {"h": [*HULL, 0], "j": 2}),
        ("from_one", "n,points,0", "closest-pair", {"a[l:r + 1]": [0, 6, 3, 2], "t": [5, 4]}),
        ("set_sweep", "n,points", "closest-pair", {"window": [5, 2], "it": 5}),
        ("complex_numbers", "n,points", "diameter", {"side": [1, 4, 2, 6, 0], "p": 6}),
        ("parallel", "1,n,points", "closest-pair", {"id": [0, 6, 3, 2, 5, 4, 1], "b": 4}),
        ("homework", "n,points", "diameter", {"points": [0, 1, 2], "other": 6}),
        ("pointers", "n,points", "diameter", {"out": HULL, "h": HULL}),
    ],
)
def test_each_style_has_its_variables_drawn(name, takes, problem, drawn):
    returns = {"from_one": "distance:4", "complex_numbers": "distance", "homework": "distance"}
    program = build(CONTEST / f"{name}.cpp")
    traced = Traced(program, takes, returns.get(name, "squared"), problem=problem)
    assert (traced.failure, traced.run["fault"], traced.run["note"]) == (None, None, "")
    for variable, value in drawn.items():
        assert value in traced.drawn(variable), (variable, traced.drawn(variable))
    assert traced.clues("held")
    assert not any("?" in text for text in traced.texts)


def test_a_loop_on_one_line_has_a_step_for_each_turn_and_an_array_only_what_is_in_it(folder):
    points = [(0, 0), (0.1, 0.7), (0, 0), (5, 1)]
    traced = trace_c('int later;\n    later = 3;\n    puts("5");', points=points)
    assert traced.drawn("p")[:4] == [0, [0, 1], [0, 1, 2], [0, 1, 2, 3]]
    assert [text for text in traced.texts if "later" in text][-1:] == ["Line 10: later = 3."]
    assert {step.variables.get("later") for step in traced.steps} == {None, "3"}


def test_calls_have_their_stack_and_their_results_but_comparators_have_no_steps(folder):
    Path("shapes.h").write_text("inline long twice(long v) {\n    return 2 * v;\n}\n")
    Path("a.cpp").write_text("""#include <algorithm>
#include <cstdio>
#include "shapes.h"
bool less(int a, int b) { return a < b; }
int sum(int n) {
    if (n == 0) throw 1;
    try { return sum(n - 1) + twice(n); } catch (int) { return 0; }
}
int main() {
    int v[] = {3, 1, 2};
    std::sort(v, v + 3, less);
    fprintf(stderr, "<b>");
    printf("%d\\n", sum(2));
}""")
    traced = Traced(build(Path("a.cpp")), "n,points", "distance")
    calls = [call for step in traced.steps for call in step.detail.get("calls", [])]
    assert [(c["function"], c["depth"], c["file"]) for c in calls] == [
        ("main", 0, "a.cpp"),
        *[("sum", depth, "a.cpp") for depth in (1, 2, 3)],
        ("twice", 2, "shapes.h"),
    ]
    assert {"Line 11: v = [1, 2, 3].", "Line 2: twice returns 4.", "Line 7: sum returns 4."} <= {
        *traced.texts
    }
    assert [s.source[1] for s in traced.steps if s.detail.get("printed") == "<b>"] == [12]


@pytest.mark.parametrize(
    ("body", "message", "line"),
    [
        ("for (;;) n++, n--;", "still running after 2 seconds", 9),
        ('for (;;) printf("%9999d", n);', "printed more than 8 MB", 9),
        ('for (;;) fprintf(stderr, "%9999d", n);', "printed more than 8 MB", 9),
        ("if (!fork()) for (;;) pause();\n    sleep(99);", "still running after 2 seconds", 10),
        ("for (;;) *(volatile char *)malloc(1 << 29) = 1;", "out of memory", 9),
        ("*(volatile int *)16 = 1;", "segmentation fault at a b.c:9", 9),
        ("abort();", "abort at a b.c:9", 9),
        ("down(0);", "stack overflow at a b.c:5", 5),
        ("exit(3);", "status 3", 9),
    ],
)
def test_the_steps_so_far_outlive_the_program(folder, body, message, line):
    seconds = 2 if "still running" in message else 60
    traced = trace_c(body + '\n    fclose(fopen("made.txt", "w"));', seconds=seconds)
    assert (message in str(traced.failure), traced.suggested_line) == (True, line), traced.failure
    assert list(range(7)) in traced.drawn("p")
    assert len(traced.steps) <= MAX_STEPS + 3
    assert sum(len(step.detail.get("printed", "")) for step in traced.steps) < 100_100
    assert [file.name for file in folder.iterdir()] == ["a b.c"]


def test_a_long_run_is_recorded_in_part_and_still_judged(folder):
    traced = trace_c('for (int i = 0; i < 1e7; i++) n ^= 1;\n    puts("1.0");', seconds=4)
    assert traced.run["note"].startswith("The recording stops")
    assert (traced.failure, traced.steps[-1].result) == (None, 1.0)


@pytest.mark.parametrize(
    ("gdb", "words"),
    [(None, "install gdb"), ("echo Python scripting is off >&2", "scripting is off")],
)
def test_without_a_gdb_that_works_the_log_is_shown(folder, monkeypatch, gdb, words):
    (fake := folder / "gdb").write_text(f"#!/bin/sh\n{gdb}")
    fake.chmod(0o755)
    which = shutil.which
    monkeypatch.setattr(
        shutil, "which", lambda name: (gdb and str(fake)) if name == "gdb" else which(name)
    )
    traced = trace_c('fputs("hull = 0 1 4\\n", stderr);\n    puts("1.0");')
    assert (words in traced.run["note"], traced.drawn("hull")) == (True, [[0, 1, 4]])


def test_other_containers_and_numbers_are_read(folder):
    Path("a.cpp").write_text("""#include <array>
#include <complex>
#include <cstdio>
#include <map>
#include <queue>
#include <stack>
#include <string>
#include <tuple>
struct Site { int a, b, id; };
int main() {
    std::map<int, std::complex<long>> by_x{{9, {9, 1}}, {4, {4, 7}}, {7, {7, 5}}};
    std::stack<std::array<int, 2>> pile; pile.push({0, 0}); pile.push({2, 3});
    std::priority_queue<std::tuple<int, int, int>> heap; heap.push({5, 5, 5});
    Site site{1, 8, 6};
    long double table[2][2] = {{9, 1}, {1, 8}};
    __int128 wide = (__int128)1 << 100; std::string word = "<b>"; bool done = true;
    puts("1.0");
}""")
    traced = Traced(build(Path("a.cpp")), "n,points", "distance")
    drawn = [traced.drawn(name)[-1] for name in ("by_x", "pile", "heap", "site", "table")]
    assert drawn == [[2, 4, 1], [0, 3], 5, 6, [1, 6]]
    assert f"Line 16: wide = {2**100}; word = '<b>'; done = true." in traced.texts


def test_a_contestants_pragma_files_and_array_of_variable_length_change_nothing(folder):
    Path("a.cpp").write_text("""#pragma GCC optimize("O3,unroll-loops")
#include <cstdio>
#include <utility>
#include <vector>
int main() {
    std::freopen("cows.in", "r", stdin); freopen("cows.out", "w", stdout);
    int n; scanf("%d", &n);
    long x[n], y[n], best = 0;
    std::vector<std::pair<long, long>> p(n);
    for (auto& [u, v] : p) scanf("%ld %ld", &u, &v);
    for (int i = 0; i < n; i++) x[i] = p[i].first, y[i] = p[i].second;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < i; j++) {
            long d = (x[i] - x[j]) * (x[i] - x[j]) + (y[i] - y[j]) * (y[i] - y[j]);
            if (d > best) best = d;
        }
    printf("%ld", best);
}""")
    traced = Traced(build(Path("a.cpp")), "n,points", "squared", SEVEN[1:])
    lines = [step.source[1] for step in traced.steps]
    assert (traced.run["fault"], traced.steps[1].source[0]) == (None, str(folder / "a.cpp"))
    assert [lines.count(line) for line in (8, 10, 14)] == [1, 6, 15]
    assert [step.source[1] for step in traced.clues("held")] == [14]
