"""The stage with its transport and side panels, made of Bokeh models alone."""
