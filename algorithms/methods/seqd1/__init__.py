"""SEQD1: the sequence of diameters by divide and conquer."""
