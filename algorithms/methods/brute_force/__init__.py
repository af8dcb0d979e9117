"""Brute force for the longest or shortest pairs, which measures every pair."""
