"""Steps from code that has never heard of us: a Python function, or a program's standard error.

A recorder turns the run into moments. `clues` follows the right pair through them, and `steps`
tells them as a method's steps.
"""
