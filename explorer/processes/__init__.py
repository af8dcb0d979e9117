"""Starting, limiting, listening to and killing other processes, and watching files.

`worker.py` runs a Python function in another process, and `program.py` runs an executable. No
other module starts a process for the explorer. The page's jobs (`jobs.py`), a user's plug-in or
traced function (`isolation.py`) and a function under `farpoint check` all run in a `Worker`.

A limit on time or memory is enforced twice. Inside the process it raises an exception, which can
name the line that was running. If that fails, the parent kills the process.
"""
