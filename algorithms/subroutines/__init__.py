"""Algorithms that several methods call. Each is laid out like a method."""
