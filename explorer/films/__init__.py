"""Snapshots turned into plain drawable geometry and text. Nothing here knows Panel or Bokeh."""
