"""Lessons and homework: reading a lesson file, moving between its stops, and marking tasks."""
