"""The closest pair by divide and conquer."""
