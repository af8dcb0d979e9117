"""The entry point for `panel serve explorer/app.py`. Panel runs this script for each visitor."""

import sys
from pathlib import Path

# `panel serve` puts only this folder on the path, and a checkout need not be installed.
if (root := str(Path(__file__).resolve().parent.parent)) not in sys.path:
    sys.path.append(root)

from bokeh.io import curdoc

from explorer.page.session import build_page
from explorer.processes import open_file_limit

if __name__.startswith("bokeh"):
    open_file_limit.raise_limit()
    for _ in build_page(curdoc()):
        pass  # `panel serve` cannot do other work while this script runs
