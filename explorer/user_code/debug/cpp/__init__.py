"""Following a C or C++ program under gdb, for the same recorder that follows Python.

`gdb_tracer` runs the program. The scripts in `in_gdb` stop it at each line, and write down its
variables. Afterwards, `python_values` converts those, and `cpp_frames` presents them call by call,
with help from `arrays` on how much of each array is in use.

`parse_file` finds the file's functions. `translate_statements` and `translate_expressions` turn
them into Python's syntax trees, on which all our analysis works.
"""
