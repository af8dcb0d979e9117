"""The live page: what a visitor has chosen, its address, and the views that show it."""
