"""The code that runs inside gdb.

gdb has a Python of its own, which may be as old as 3.9 and has no NumPy. So this package imports
nothing else of ours.
"""
