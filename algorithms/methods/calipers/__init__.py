"""The diameter by rotating calipers."""
