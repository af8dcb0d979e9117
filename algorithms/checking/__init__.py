"""Checking steps and answers against exact brute force, on inputs that are small enough for it."""
