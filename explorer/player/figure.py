"""The Bokeh figure of the stage, which gives the player its size, and pans and zooms its view.

The figure shows nothing. The player draws on a canvas of its own, because Bokeh indexes and maps
all the data of a source again whenever it changes, which is too slow for every frame of a movement.
"""

from bokeh.models import PanTool, Range1d, WheelZoomTool
from bokeh.plotting import figure


def make_figure() -> figure:
    zoom = WheelZoomTool(zoom_on_axis=False, speed=1 / 900, syncable=False)
    plot = figure(
        x_range=Range1d(-1, 1, syncable=False),
        y_range=Range1d(-1, 1, syncable=False),
        x_axis_type=None,
        y_axis_type=None,
        tools=[PanTool(syncable=False), zoom],
        active_drag=None,
        active_scroll=zoom,
        toolbar_location=None,
        sizing_mode="stretch_both",
        min_border=0,
        background_fill_color=None,
        border_fill_color=None,
        outline_line_color=None,
        lod_threshold=None,
        context_menu=None,
        css_classes=["figure"],
    )
    plot.line([], [], visible=False)  # Bokeh warns of a figure that has nothing to draw
    return plot
