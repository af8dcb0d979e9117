"""The entry point for `panel serve explorer/app.py`."""

import sys
from pathlib import Path

# `panel serve` puts only this folder on the path, and a checkout need not be installed.
if (root := str(Path(__file__).resolve().parent.parent)) not in sys.path:
    sys.path.append(root)

from bokeh.io import curdoc

from explorer.page.session import open_page
from explorer.runs import descriptors

if __name__.startswith("bokeh"):
    descriptors.raise_limit()
    open_page(curdoc())
