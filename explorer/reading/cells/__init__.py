"""Parsers for the contents of one cell: a number, an angle, a pair or a geometry."""
