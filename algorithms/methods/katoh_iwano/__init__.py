"""Katoh and Iwano's algorithm for the k longest or shortest distances, in any Lp metric."""
