"""SEQD1′: SEQD1 with far more groups, for sets whose hulls are small."""
