"""The maximum distance between two sets, by two pairs of rotating calipers."""
