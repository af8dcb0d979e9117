"""Whole programs, which read their points from standard input.

`build` turns a source file into a `Program` that can be run, in a folder from `scratch`. A Python
script runs under `run_script`. When a program crashes, `crash_reports` finds the line at fault in
what the sanitizer or the language's runtime has printed.
"""
