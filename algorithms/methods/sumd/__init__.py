"""SUMD: Alsuwaiyel's algorithm for the split in two whose diameters have the least sum."""
