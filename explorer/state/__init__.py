"""What a visitor has chosen, and the links that save and restore those choices.

`state.py` holds one visitor's problem, algorithm, options and points. `write_link.py` writes a run
as the query string of a link, and `read_link.py` applies such a query to a `State`. Nothing here
needs a server or a widget.
"""
