"""SEQD2: the sequence of diameters, by a method that adapts to the size of the points' hulls."""
