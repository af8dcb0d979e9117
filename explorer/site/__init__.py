"""The static site, on which each visitor's browser runs the engine under Pyodide.

`build` writes the site's folder. It takes Pyodide and NumPy from `downloads`, packs the Python code
with `python_bundle`, makes the examples' films with `advance`, and writes the page with `shell`.
`in_browser` is the Python code that then runs in the browser's workers, and `assets/site/` is the
JavaScript that talks to it.
"""
