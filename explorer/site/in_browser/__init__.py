"""The Python that runs in the browser, under Pyodide. It has two kinds of worker.

The engine's worker starts in `visit`. It holds the `Engine`, describes the `sidebar`, and makes
most films with `film_maker`. It never runs a visitor's code.

Whatever cannot pause is sent, through `jobs`, to a sandboxed worker that the page can end at any
time. That worker starts in `job_worker`. It makes the largest films, and it checks and traces a
visitor's code with `code_jobs`, at the request of `code_view`.

`assets/site/python.js` starts both, and `messages` describes how they talk to the page.
"""
