"""Turning a run of a user's unmodified function or program into steps for the page.

`traced_method` wraps the code as a method, and `rerun_on_save` renews that method after each edit.
A run is first stored as a list of events, which `recording` defines. They have three sources:

- Python code runs under `python_tracer`, in a process that `trace_python` starts.
- C and C++ run under gdb, which the package `cpp` drives.
- For any other program, `program_log` parses the events from standard error.

Both tracers give their calls, as `frames`, to `line_recorder`, which makes an event for each line.
`local_variables` finds the points that each variable holds, using `match_points`, `expressions`,
`source_analysis` and `index_analysis`. Next, `right_answer` picks a pair from the right answer, and
`follow_right_pair` and `skipped_pair` find where the code used or lost that pair. Finally, `steps`
turns the events into steps, with shapes from `draw_variables` and the user's `draw_options`.
"""
