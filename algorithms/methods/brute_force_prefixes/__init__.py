"""The baselines for the sequence of diameters and for the best split."""
