"""The benchmarks. `make bench` runs them all, and `make bench ARGS=median` runs those named.

Each module in `GROUPS` has a function `rows`, which yields the `report.Row`s of one table.
"""

import argparse
import importlib
import sys
import time

from benchmarks import report
from benchmarks.kinds import KINDS

BY_KIND = ["shapes", "median"]
IN_BROWSER = ["page", "motion", "edits", "site", "debugging"]
GROUPS = ["speed", *BY_KIND, "scaling", "growth", "commands", "groups", *IN_BROWSER, "classroom"]

parser = argparse.ArgumentParser("make bench ARGS=", description="Each row beside its peer.")
parser.add_argument("groups", nargs="*", metavar="TABLE", help=", ".join(GROUPS))
about = f"for {' and '.join(BY_KIND)}"
parser.add_argument("--kind", action="append", choices=KINDS, help=f"{about}; default: all")
parser.add_argument("--seeds", type=int, default=3, metavar="N", help=f"{about}; default: 3")
parser.add_argument("--cpu", action="store_true", help="time the CPU, for a busy machine")
options = parser.parse_args()
if unknown := set(options.groups) - set(GROUPS):
    parser.error(f"there is no table {unknown.pop()}. Choose from {', '.join(GROUPS)}")
if options.cpu and "commands" in (options.groups or GROUPS):
    parser.error("--cpu cannot time commands, which run in other processes")
if options.cpu:
    report.clock = time.process_time

missed = 0
for group in options.groups or GROUPS:
    print(f"\n## {group}\n\n{report.HEADER}")
    chosen = (options.kind or list(KINDS), range(options.seeds)) if group in BY_KIND else ()
    rows = []
    for row in importlib.import_module(f"benchmarks.{group}").rows(*chosen):
        print(row, flush=True)
        rows.append(row)
    print(report.summary_table(rows), end="")
    missed += sum(not row.met for row in rows)
sys.exit(f"\n{missed} short of the target" if missed else 0)
