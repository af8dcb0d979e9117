"""Loading and running code that a user wrote: a plug-in, a function or a program.

`loader` runs a user's Python file, with the standard input and output of `standard_streams`. From
that file, `plugins` takes the generators under `@method`, and `find_function` takes one named
function. `name_code` finds what a command line names, and the package `programs` builds it if it is
a whole program. `cases` defines a test input and the settings of a check. The package `calling`
passes an input to the code and parses its answer. On top of that, `check` searches for an input on
which the code fails, and `debug` records a run as steps for the page.
"""
