"""The Python side of the player, which shows a film in the browser.

It is built only from Bokeh models, without Panel, so it also works in an exported HTML file. The
player's JavaScript, HTML and CSS are in `assets/player/`.
"""
