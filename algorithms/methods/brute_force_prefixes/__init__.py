"""Brute force for the sequence of diameters and for the best split."""
