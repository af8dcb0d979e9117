"""The ways to pass points to a user's code, and to read its answer."""
