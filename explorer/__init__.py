"""The explorer: the page, the commands and the exports that show an algorithm's steps.

Its only public function is `show`. docs/architecture.md is a guide to the rest.
"""

from explorer.notebook import show

__all__ = ["show"]
__version__ = "0.1.0"
