"""Scenes: a set of points, the ways to generate one, and the file format that saves one."""
