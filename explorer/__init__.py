"""The explorer: everything that shows an algorithm's snapshots."""
