"""The code that turns a run's snapshots into a film: the JSON document that the player shows.

Start with `film.py`, which defines the document, and `make_film.py`, which builds it. This package
uses neither Panel nor Bokeh.
"""
