"""`make bench` runs every group; `make bench ARGS=page` runs the ones named."""

import importlib
import sys

from benchmarks.report import HEADER

GROUPS = ["speed", "scaling", "growth", "commands", "page", "classroom"]

missed = 0
for group in sys.argv[1:] or GROUPS:
    print(f"\n## {group}\n\n{HEADER}")
    for row in importlib.import_module(f"benchmarks.{group}").rows():
        print(row, flush=True)
        missed += not row.met
sys.exit(f"\n{missed} short of the target" if missed else 0)
