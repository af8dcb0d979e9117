"""Panel views, one per file. Each shows part of a `State`, and calls its methods."""
