"""One folder for each method, found by itself.

`algorithm.py` is the paper's algorithm, and yields what `events.py` names. `story.py` tells those
events as steps, and `proofs.py` draws why they are right.
"""

import importlib
import pkgutil

for _folder in pkgutil.iter_modules(__path__):
    importlib.import_module(f"{__name__}.{_folder.name}.story")
