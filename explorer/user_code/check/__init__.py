"""Testing somebody's code against the exact answer, and shrinking an input that it fails on."""
