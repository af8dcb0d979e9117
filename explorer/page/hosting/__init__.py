"""What a server needs beyond Bokeh's and Tornado's defaults, to carry a class on a laptop."""
