"""The k-th smallest distance, by any method that lists the longest or the shortest pairs."""
