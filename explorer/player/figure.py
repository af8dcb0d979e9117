"""The Bokeh figure for the stage: a fixed stack of empty layers that the JavaScript fills."""

from typing import Any

from bokeh.models import (
    ColumnDataSource,
    ImageRGBA,
    MultiLine,
    PanTool,
    Patches,
    Range1d,
    Scatter,
    Text,
    WheelZoomTool,
)
from bokeh.plotting import figure


def make_figure() -> tuple[figure, dict[str, ColumnDataSource]]:
    """Return the empty figure, and the data source of each of its layers by name."""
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
    layers: dict[str, ColumnDataSource] = {}

    def add_layer(name: str, glyph: type, columns: str, **fixed: Any) -> None:
        # Bokeh can repaint the overlay level without repainting the points beneath it.
        level = "overlay" if name.startswith("front") else "glyph"
        layers[name] = ColumnDataSource({column: [] for column in columns.split()}, syncable=False)
        fields = {column: {"field": column} for column in columns.split()}
        plot.add_glyph(layers[name], glyph(**fields, **fixed), level=level)

    areas = "xs ys fill_color fill_alpha"
    lines = "xs ys line_color line_alpha line_width line_dash"
    dots = "x y size marker fill_color line_color line_width"
    texts = (
        "x y x_offset y_offset text text_color text_font_style text_font_size background_fill_color"
    )
    add_layer("backRaster", ImageRGBA, "image x y dw dh")
    for depth in "back", "front":
        add_layer(f"{depth}Areas", Patches, areas, line_color=None)
        add_layer(f"{depth}Lines", MultiLine, lines, line_join="round")
        add_layer(f"{depth}Dots", Scatter, dots)
    add_layer(
        "frontTags",
        Text,
        texts,
        text_font={"value": "Inter, system-ui, sans-serif"},
        text_align="center",
        text_baseline="middle",
        background_fill_alpha=0.82,
        border_radius=4,
        padding=(1, 3),
    )
    return plot, layers
