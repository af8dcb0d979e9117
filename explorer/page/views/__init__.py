"""The parts of the page. Each shows some of a visitor's `State`, and calls its methods.

`player_view.py` connects the player to the engine. The sidebar is made of `algorithm_menus.py` and
`point_source.py`, whose Load tab (`load_tab.py`) uses `upload.py`, `paste_box.py` and
`sheet_preview.py`. `experiments.py` replaces that sidebar in its own view, and a lesson has only
`lesson_errors.py`. All of them take their widgets from `controls.py` and `material.py`, and run
slow work through `job_runner.py`.
"""
