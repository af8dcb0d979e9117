"""Exact plane geometry. Every decision here comes down to a sign from `predicates`."""
