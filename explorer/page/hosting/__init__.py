"""Additions to Bokeh's and Tornado's defaults, so that one laptop can serve a whole class.

The modules are mostly independent, and `server.py` or `session.py` installs each. `origins.py`
decides which hosts may connect, and `connection_limit.py` how many. `private_sessions.py` and
`page_queue.py` give each visitor a page, and `material_script.py` makes sure that its widgets load.
`heartbeat.py` notices visitors who have gone, and `shutdown.py` stops all the processes.
"""
