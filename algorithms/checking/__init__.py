"""Checks of steps and answers against exact brute force, for inputs that are small enough."""
