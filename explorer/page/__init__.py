"""The web page and its server, built on Panel and Bokeh.

`server.py` starts the server, with the additions in `hosting/`. For each visitor, `session.py` sets
up a session, and `layout.py` creates an `Engine` and puts the widgets of `views/` around it. Slow
work runs in other processes, through the functions of `background_work.py`. Every callback goes
through `callback_queue.py`, so that the page's code runs on one thread. Any use of a private part
of Bokeh, Panel or Tornado belongs in `private_apis.py`.
"""
