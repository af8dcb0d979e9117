"""The static site, on which each visitor's browser runs the engine under Pyodide."""
