"""SEQD2: the sequence of diameters, with the density of the points measured first."""
