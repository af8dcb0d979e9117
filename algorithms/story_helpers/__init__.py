"""Helpers that several stories share: phrases, questions, Voronoi diagrams and proofs.

They are only for display, so nothing that they compute is added to a run's counts of work.
"""
