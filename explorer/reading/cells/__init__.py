"""What one cell may hold: a number, an angle, a pair or a geometry."""
