"""Phases and data structures that several methods share."""
