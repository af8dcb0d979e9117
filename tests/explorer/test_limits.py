"""The largest inputs allowed, and larger ones, in a process with little memory and little time."""

import io
import os
import subprocess
import sys
import zipfile

import numpy as np
import pytest

from algorithms import diameter, k_longest
from explorer.films.make_film import make_film
from explorer.films.request import MAX_UPLOAD, Request
from explorer.reading.open_file import InputFile
from explorer.scenes.scene import Scene
from tests.inputs import ROOT

resource = pytest.importorskip("resource")
MEMORY, SECONDS = 1500 * 10**6, 60


def upload(data):
    outcome = InputFile("f", data).open().outcome
    return outcome if isinstance(outcome, str) else f"read {len(outcome.scene):,}"


def filled(start, unit):
    return upload(start + unit * ((MAX_UPLOAD - len(start)) // len(unit)))


def packed():
    with (
        zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book,
        book.open("xl/worksheets/sheet1.xml", "w") as member,
    ):
        for _ in range(31):
            member.write(bytes(10**7))
    return upload(file.getvalue())


def lying_header():
    header = {"descr": "<f8", "fortran_order": False, "shape": (10**12, 2)}
    np.lib.format.write_array_header_1_0(file := io.BytesIO(), header)
    return upload(file.getvalue())


def on_the_page(problem, method, n, **options):
    return make_film(Request(problem, method, Scene.generated("gauss", n, 1), options))["message"]


CASES = {
    "a million rows": (lambda: upload(b"x,y\n" + b"1.25,2.5\n" * 10**6), "read 1,000,000"),
    "one row more": (lambda: upload(b"1,2\n" * (10**6 + 1)), "more than 1,000,000 rows"),
    "rows": (lambda: filled(b"", b"1,2\n"), "which is the limit"),
    "commas": (lambda: filled(b"1,2\n", b"1,"), "which is the limit"),
    "spaces": (lambda: filled(b"1 2\n", b"1 "), "limit"),
    "one cell": (lambda: filled(b"x,y\n1,", b"1"), "in y is not a finite number"),
    "nested JSON": (lambda: filled(b"", b"["), "which is the limit"),
    "less nested JSON": (lambda: upload(b'{"a":' * 10**6), "nested too deeply"),
    "wide JSON": (lambda: filled(b"[", b"[],"), "which is the limit"),
    "WKT": (lambda: filled(b"LINESTRING(", b"1 2,"), "which is the limit"),
    "packed workbook": (packed, "bytes when unpacked"),
    "npy header": (lying_header, "more than 1,000,000 rows"),
    "library points": (lambda: diameter(np.broadcast_to(0.0, (10**8 + 1, 2))), "100,000,000"),
    "library pairs": (lambda: k_longest(np.zeros((5000, 2)), 10**7 + 1), "10,000,000"),
    "page points": (lambda: on_the_page("k-longest", "katoh-iwano", 50_001, k=1), "50,000 points"),
    "page pairs": (lambda: on_the_page("k-longest", "katoh-iwano", 999, k=50_001), "takes 50,000"),
}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap on memory")
@pytest.mark.parametrize("name", CASES)
def test_under_a_cap_on_memory_and_time(name):
    command = [sys.executable, "-m", "tests.explorer.test_limits", name]
    alone = os.environ | {"OPENBLAS_NUM_THREADS": "1"}  # each thread would reserve address space
    done = subprocess.run(command, cwd=ROOT, env=alone, capture_output=True, text=True)
    assert CASES[name][1] in done.stdout, done.stderr


if __name__ == "__main__":
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS))
    try:
        print(CASES[sys.argv[1]][0]())
    except ValueError as error:
        print(error)
