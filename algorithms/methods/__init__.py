"""The methods, one in each folder. Importing this package imports and registers them all.

In a folder, `algorithm.py` is the paper's algorithm. It yields the events that `events.py` defines.
`story.py` turns those events into steps with sentences and shapes, and registers the method.
`proofs.py` draws the arguments for why the steps are correct.
"""

import importlib
import pkgutil

for _folder in pkgutil.iter_modules(__path__):
    importlib.import_module(f"{__name__}.{_folder.name}.story")
