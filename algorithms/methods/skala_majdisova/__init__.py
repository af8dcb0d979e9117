"""Skala and Majdisova's algorithm for the diameter, which first discards the inner points."""
