"""A scene with an algorithm, and the limits within which it is run."""
