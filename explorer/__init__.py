"""The explorer: everything that shows an algorithm's snapshots. `show` is its one public name."""

from explorer.notebook import show

__all__ = ["show"]
