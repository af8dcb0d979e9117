"""The parts shared by the methods that split a set in two, with the least sum of diameters."""
