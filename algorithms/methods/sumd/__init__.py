"""SUMD: the split in two whose diameters have the least sum."""
