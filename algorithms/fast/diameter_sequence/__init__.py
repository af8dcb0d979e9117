"""The fast route for the diameter sequence: the diameter of the first i points, for every i.

`filter_points` drops points that cannot affect the sequence, and `prefix_diameters` computes the
sequence from the rest.
"""
